//! Pairs start and end events, and merges each unit's outages that overlap or touch.

use alloc::{string::String, vec::Vec};

use super::{Clock, ImportError};
use crate::fleet::table::{Reason, Skipped};
use crate::units::Time;

/// What one row says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum RowMeaning {
    /// A whole outage, which ends at this time or never.
    Until(Time),
    Opens,
    Closes,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct LogRow {
    pub(super) unit: u32,
    pub(super) cause: u32,
    pub(super) line: u32,
    pub(super) time: Time,
    pub(super) meaning: RowMeaning,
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
        mut rows: Vec<LogRow>,
        [units, causes]: [Vec<String>; 2],
        clock: Clock,
        skipped: Skipped,
    ) -> Result<Self, ImportError> {
        // At one instant a start comes before an end, so that an outage of no length pairs up.
        rows.sort_unstable_by(|a, b| {
            let tie = |row: &LogRow| (row.meaning == RowMeaning::Closes, row.line);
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
        for rows in rows.chunk_by(|a, b| a.unit == b.unit) {
            log.add_unit(rows);
        }
        if log.outages.is_empty() { Err(ImportError::NoOutages(log.skipped)) } else { Ok(log) }
    }

    /// The units that the log names. The fleet is at least this large.
    pub fn units_named(&self) -> u32 {
        self.units.len() as u32
    }

    fn add_unit(&mut self, rows: &[LogRow]) {
        // Where every start has its own end, outages nest. Otherwise the rows report a state: a
        // repeated start says nothing new, and the first end closes the outage.
        let count = |meaning: RowMeaning| rows.iter().filter(|row| row.meaning == meaning).count();
        let left_open =
            usize::from(rows.last().is_some_and(|last| last.meaning == RowMeaning::Opens));
        let nested = count(RowMeaning::Opens) <= count(RowMeaning::Closes) + left_open;
        let mut depth = 0_u32;
        for &LogRow { unit, cause, line, time, meaning } in rows {
            let last_seen = if let RowMeaning::Until(end) = meaning
                && end < Time::NEVER
            {
                end
            } else {
                time
            };
            self.span = (self.span.0.min(time), self.span.1.max(last_seen));
            let current =
                self.outages.last_mut().filter(|outage| outage.unit == unit && time <= outage.end);
            match (meaning, current) {
                (RowMeaning::Until(end), Some(current)) => current.end = current.end.max(end),
                (RowMeaning::Until(end), None) => {
                    self.outages.push(Outage { unit, cause, start: time, end });
                }
                (RowMeaning::Opens, Some(_)) => depth += u32::from(nested),
                (RowMeaning::Opens, None) => {
                    depth = 1;
                    self.outages.push(Outage { unit, cause, start: time, end: Time::NEVER });
                }
                (RowMeaning::Closes, Some(current)) if depth > 0 => {
                    depth -= 1;
                    current.end = if depth == 0 { time } else { Time::NEVER };
                }
                (RowMeaning::Closes, _) => {
                    self.skipped.add(Reason::EndWithoutStart, line, &self.units[unit as usize]);
                }
            }
        }
    }
}
