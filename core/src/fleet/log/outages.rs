//! Pairs start and end events, and merges each unit's outages that overlap or touch.

use alloc::{string::String, vec::Vec};

use super::{Clock, ImportError};
use crate::fleet::table::{Reason, Skipped};
use crate::units::Time;

/// What one row says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// A whole outage, which ends at this time or never.
    Until(Time),
    Opens,
    Closes,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) unit: u32,
    pub(super) cause: u32,
    pub(super) line: u32,
    pub(super) time: Time,
    pub(super) kind: Kind,
}

/// An unbroken time for which one unit was down. Its cause is that of its first row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Outage {
    pub(super) unit: u32,
    pub(super) cause: u32,
    pub(super) start: Time,
    /// Never, if it is still open.
    pub(super) end: Time,
}

/// The outages of a fleet.
#[derive(Debug, PartialEq)]
pub struct Log {
    pub(super) outages: Vec<Outage>,
    pub(super) units: Vec<String>,
    pub(super) causes: Vec<String>,
    /// The first and the last event among the rows that were kept.
    pub span: (Time, Time),
    /// How the log writes times.
    pub clock: Clock,
    /// Every row that was left out.
    pub skipped: Skipped,
}

impl Log {
    pub(super) fn new(
        mut entries: Vec<Entry>,
        [units, causes]: [Vec<String>; 2],
        clock: Clock,
        skipped: Skipped,
    ) -> Result<Self, ImportError> {
        // At one instant a start comes before an end, so that an outage of no length pairs up.
        entries.sort_unstable_by(|a, b| {
            let tie = |entry: &Entry| (entry.kind == Kind::Closes, entry.line);
            a.unit
                .cmp(&b.unit)
                .then_with(|| a.time.seconds().total_cmp(&b.time.seconds()))
                .then_with(|| tie(a).cmp(&tie(b)))
        });
        let mut log = Self {
            outages: Vec::new(),
            units,
            causes,
            span: (Time::NEVER, Time::NEVER * -1.0),
            clock,
            skipped,
        };
        for entries in entries.chunk_by(|a, b| a.unit == b.unit) {
            log.add_unit(entries);
        }
        if log.outages.is_empty() { Err(ImportError::NoOutages(log.skipped)) } else { Ok(log) }
    }

    /// The units that the log names. The fleet is at least this large.
    pub fn units_named(&self) -> u32 {
        self.units.len() as u32
    }

    fn add_unit(&mut self, entries: &[Entry]) {
        // Where every start has its own end, outages nest. Otherwise the rows report a state: a
        // repeated start says nothing new, and the first end closes the outage.
        let count = |kind: Kind| entries.iter().filter(|entry| entry.kind == kind).count();
        let left_open = usize::from(entries.last().is_some_and(|last| last.kind == Kind::Opens));
        let nested = count(Kind::Opens) <= count(Kind::Closes) + left_open;
        let mut depth = 0_u32;
        for &Entry { unit, cause, line, time, kind } in entries {
            let last_seen = if let Kind::Until(end) = kind
                && end < Time::NEVER
            {
                end
            } else {
                time
            };
            self.span = (self.span.0.min(time), self.span.1.max(last_seen));
            let current =
                self.outages.last_mut().filter(|outage| outage.unit == unit && time <= outage.end);
            match (kind, current) {
                (Kind::Until(end), Some(current)) => current.end = current.end.max(end),
                (Kind::Until(end), None) => {
                    self.outages.push(Outage { unit, cause, start: time, end });
                }
                (Kind::Opens, Some(_)) => depth += u32::from(nested),
                (Kind::Opens, None) => {
                    depth = 1;
                    self.outages.push(Outage { unit, cause, start: time, end: Time::NEVER });
                }
                (Kind::Closes, Some(current)) if depth > 0 => {
                    depth -= 1;
                    current.end = if depth == 0 { time } else { Time::NEVER };
                }
                (Kind::Closes, _) => {
                    self.skipped.add(Reason::EndWithoutStart, line, &self.units[unit as usize]);
                }
            }
        }
    }
}
