//! What the rows of a log add up to, while they are being read.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use hashbrown::HashMap;

use super::Role;
use super::evidence::{Outage, Run};
use super::hosts::{is_list, without_port};
use super::row::{Fault, Row};
use super::window::Sightings;
use crate::fleet::ReadError;
use crate::fleet::table::{Reason, Skipped};
use crate::units::Time;
use crate::units::format::whole;

/// The most hosts that all the lists of one log may stand for.
const MAX_LISTED: u32 = 1_000_000;

/// Numbers the distinct names, ignoring letter case.
#[derive(Default)]
pub(super) struct Names {
    numbers: HashMap<String, u32>,
    pub(super) spellings: Vec<String>,
    key: String,
}

impl Names {
    pub(super) fn number(&mut self, name: &str) -> u32 {
        name.clone_into(&mut self.key);
        self.key.make_ascii_lowercase();
        self.numbers.get(&self.key).copied().unwrap_or_else(|| {
            self.spellings.push(name.into());
            self.numbers.insert(self.key.clone(), self.spellings.len() as u32 - 1);
            self.spellings.len() as u32 - 1
        })
    }
}

/// The rows of one system, and the first and last of their starts.
#[derive(Clone, Copy)]
pub(super) struct Activity {
    pub(super) rows: u32,
    pub(super) first: Time,
    pub(super) last: Time,
}

#[derive(Default)]
pub(super) struct Ledger {
    pub(super) outages: Vec<Outage>,
    pub(super) runs: Vec<Run>,
    pub(super) units: Names,
    pub(super) causes: Names,
    pub(super) systems: Names,
    /// In the order of `systems`.
    pub(super) activity: Vec<Activity>,
    pub(super) sightings: Sightings,
    pub(super) skipped: Skipped,
    pub(super) doubts: Vec<String>,
    /// Whether the log also names the units that never failed.
    pub(super) is_census: bool,
    /// The hosts that lists have stood for so far.
    listed: u32,
}

impl Ledger {
    pub(super) fn new(rows: usize, skipped: Skipped) -> Self {
        Self {
            outages: Vec::with_capacity(rows),
            sightings: Sightings::with_capacity(rows),
            skipped,
            ..Self::default()
        }
    }

    /// The hosts that lists have stood for so far, as a measure of the work done.
    pub(super) fn listed(&self) -> u32 {
        self.listed
    }

    /// The numbers of the units that `row` is about.
    pub(super) fn units_of<'a>(&mut self, row: &Row<'a>) -> Result<Vec<u32>, Fault<'a>> {
        let text = row.text(Role::Unit);
        let system = row.text(Role::System);
        if text.is_empty() {
            return Err(row.skip(Reason::NoUnit, Role::Cause));
        }
        let mut number = |name: &str| match system {
            "" => self.units.number(name),
            _ => self.units.number(&format!("{system} / {name}")),
        };
        if !is_list(text) {
            return Ok(vec![number(without_port(text))]);
        }
        let hosts = row.hosts()?;
        self.listed += hosts.count() as u32;
        if self.listed > MAX_LISTED {
            return Err(Fault::Refuse(ReadError(format!(
                "By line {}, the host lists stand for more than {} hosts in all, which is the limit. Export a shorter period.",
                row.line(),
                whole(MAX_LISTED)
            ))));
        }
        Ok(hosts.names().iter().map(|name| number(name)).collect())
    }

    /// Notes that the log covers `row`, which lasts from `start` to `end`.
    pub(super) fn observe(&mut self, row: &Row<'_>, start: Time, end: Time) {
        self.sightings.add(start, end);
        if row.has(Role::System) {
            let system = self.systems.number(row.text(Role::System)) as usize;
            self.activity.resize(
                self.systems.spellings.len(),
                Activity { rows: 0, first: start, last: start },
            );
            let Activity { rows, first, last } = self.activity[system];
            self.activity[system] =
                Activity { rows: rows + 1, first: first.min(start), last: last.max(start) };
        }
    }

    /// Adds `row` as an outage of each of its units.
    pub(super) fn add_outage<'a>(&mut self, row: &Row<'a>) -> Result<(), Fault<'a>> {
        if row.text(Role::Unit).is_empty() {
            return Err(row.skip(Reason::NoUnit, Role::Cause));
        }
        let (start, end) = row.interval()?;
        let units = self.units_of(row)?;
        let cause = self.causes.number(row.text(Role::Cause));
        self.outages.extend(units.into_iter().map(|unit| Outage { unit, cause, start, end }));
        self.observe(row, start, end);
        Ok(())
    }
}
