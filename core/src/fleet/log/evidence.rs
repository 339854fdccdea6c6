//! A log once it has been read.

use alloc::{string::String, vec::Vec};

use super::window::Span;
use super::{Clock, Format, Role};
use crate::fleet::table::Skipped;
use crate::units::Time;

/// An unbroken time for which one unit was down. Its cause is that of its first row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Outage {
    pub(super) unit: u32,
    pub(super) cause: u32,
    pub(super) start: Time,
    /// Never, if it is still open. The start, if the log has no ends.
    pub(super) end: Time,
}

/// One run of a job.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Run {
    pub(super) nodes: u32,
    pub(super) start: Time,
    /// Never, if it is still running.
    pub(super) end: Time,
    /// Whether a node's failure ended it.
    pub(super) is_interrupted: bool,
}

/// The time from a job's interruption until it ran again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Restart {
    pub(super) interrupted: Time,
    pub(super) length: Time,
}

/// Another way to read a log, which gives another result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rival {
    /// The role that the column would have.
    pub role: Role,
    /// The column.
    pub column: usize,
    /// Its name.
    pub name: String,
    /// Both columns and the difference, in words.
    pub sentence: String,
}

/// What a log shows of a fleet.
#[derive(Clone, Debug, PartialEq)]
pub struct Log {
    /// What its rows stood for.
    pub format: Format,
    /// How it writes times.
    pub clock: Clock,
    /// Every row that was left out.
    pub skipped: Skipped,
    /// The other ways to read it.
    pub rivals: Vec<Rival>,
    /// A log of jobs has runs, and any other has outages.
    pub(super) outages: Vec<Outage>,
    pub(super) runs: Vec<Run>,
    pub(super) restarts: Vec<Restart>,
    /// There are none if no column names the unit. Each outage then has a number of its own.
    pub(super) units: Vec<String>,
    pub(super) causes: Vec<String>,
    pub(super) span: Span,
    /// Whether it also names the units that never failed.
    pub(super) is_census: bool,
    /// The columns that were read, in words.
    pub(super) columns: String,
    /// What was doubtful about its rows.
    pub(super) doubts: Vec<String>,
}

impl Log {
    /// The units that it names. The fleet is at least this large.
    pub fn units_named(&self) -> u32 {
        self.units.len() as u32
    }

    /// Whether it takes the fleet's size to measure it.
    pub fn needs_fleet(&self) -> bool {
        self.format.needs_fleet()
    }
}
