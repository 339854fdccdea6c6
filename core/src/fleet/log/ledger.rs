//! What the rows of a log add up to, while they are being read.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use super::Role;
use super::evidence::{Outage, Restart, Run};
use super::hosts::{is_list, without_port};
use super::names::Names;
use super::row::{Fault, Row};
use super::window::Sightings;
use crate::fleet::ReadError;
use crate::fleet::table::{Reason, Skipped};
use crate::units::Time;
use crate::units::format::whole;

/// The most hosts that all the lists of one log may stand for.
const MAX_LISTED: u32 = 1_000_000;

/// Gives a `list` that is still empty room for an item from each of so many `rows`. Growing by
/// doubling would need three times as much.
pub(super) fn make_room<T>(list: &mut Vec<T>, rows: usize) {
    if list.is_empty() {
        list.reserve_exact(rows);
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
    /// How many will be read.
    pub(super) rows: usize,
    pub(super) outages: Vec<Outage>,
    pub(super) runs: Vec<Run>,
    pub(super) restarts: Vec<Restart>,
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
        Self { rows, skipped, ..Self::default() }
    }

    /// The hosts that lists have stood for so far, as a measure of the work done.
    pub(super) fn listed(&self) -> u32 {
        self.listed
    }

    /// The numbers of the units that `row` is about.
    pub(super) fn units_of<'a>(&mut self, row: &Row<'a>) -> Result<Vec<u32>, Fault<'a>> {
        let text = row.text(Role::Unit);
        if text.is_empty() {
            return Err(row.skip(Reason::NoUnit, Role::Cause));
        }
        let places =
            [Role::System, Role::Rack, Role::Chassis].into_iter().filter(|&role| row.has(role));
        let place: String = places.flat_map(|role| [row.text(role), " / "]).collect();
        let mut number = |name: &str| match place.as_str() {
            "" => self.units.number(name),
            place => self.units.number(&[place, name].concat()),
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
        make_room(&mut self.sightings.rows, self.rows);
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

    /// Adds `row` as an outage of each of its units. With no column for those, it gets a number of its own.
    pub(super) fn add_outage<'a>(&mut self, row: &Row<'a>) -> Result<(), Fault<'a>> {
        if row.has(Role::Unit) && row.text(Role::Unit).is_empty() {
            return Err(row.skip(Reason::NoUnit, Role::Cause));
        }
        let (start, end) = row.interval()?;
        let units = if row.has(Role::Unit) { self.units_of(row)? } else { vec![row.index as u32] };
        let cause = self.causes.number(row.text(Role::Cause));
        make_room(&mut self.outages, self.rows);
        self.outages.extend(units.into_iter().map(|unit| Outage { unit, cause, start, end }));
        self.observe(row, start, end);
        Ok(())
    }
}
