//! Says in words what was understood.

use alloc::string::String;
use alloc::{format, vec::Vec};

use super::evidence::Outage;
use super::formats::Records;
use super::{Log, Mapping, Role};
use crate::choice::Choice;
use crate::fleet::table::Table;
use crate::units::Time;
use crate::units::format::{counted, quoted};

/// The outages that are spelled out.
const FIRST: usize = 3;

/// `unit “node”, start “opened”, end “closed”`.
pub(super) fn columns(table: &Table, mapping: &Mapping) -> String {
    let named = |&role: &Role| {
        let word = mapping.format.word_for(role);
        Some(format!("{word} {}", quoted(table.columns.get(mapping.column(role)?)?)))
    };
    let mut parts: Vec<String> = mapping.format.roles().iter().filter_map(named).collect();
    if mapping.format.traits().may_be_wide && mapping.column(Role::Unit).is_none() {
        parts.push("and a column for each node".into());
    }
    parts.join(", ")
}

impl Log {
    /// The format, the columns and the `window` in one sentence, and the first outages within it in another.
    pub fn account(&self, window: Option<(Time, Time)>) -> String {
        let (from, to) = window.unwrap_or((self.span.from, self.span.to));
        let format = self.format.spelling().label;
        let [start, end] = [from, to].map(|time| self.clock.show(time));
        let mut text = format!("Read as {format}, with {}, from {start} to {end}.", self.columns);
        let first: Vec<String> =
            self.earliest(from, to).into_iter().map(|outage| self.spell(outage)).collect();
        if !first.is_empty() {
            text = format!("{text} First: {}.", first.join("; "));
        }
        text
    }

    /// The first outages that reach into the window. A job's interruption stands as one of as many nodes as it had.
    fn earliest(&self, from: Time, to: Time) -> Vec<Outage> {
        let interruptions = self.runs.iter().filter(|run| run.is_interrupted);
        let all = interruptions.map(|run| Outage {
            unit: run.nodes,
            cause: 0,
            start: run.end,
            end: run.end,
        });
        let mut first: Vec<Outage> = Vec::new();
        for outage in all
            .chain(self.outages.iter().copied())
            .filter(|outage| outage.start <= to && outage.end >= from)
        {
            first.insert(first.partition_point(|earlier| earlier.start <= outage.start), outage);
            first.truncate(FIRST);
        }
        first
    }

    fn spell(&self, Outage { unit, start, end, .. }: Outage) -> String {
        let name =
            self.units.get(unit as usize).map_or_else(|| "a node".into(), |name| quoted(name));
        let at = self.clock.show(start);
        match self.format.traits().records {
            Records::Jobs => {
                format!("a job on {} was interrupted at {at}", counted(unit, "node"))
            }
            Records::Failures => format!("{name} failed at {at}"),
            Records::Outages if end == Time::NEVER => format!("{name} down since {at}"),
            Records::Outages => format!("{name} down at {at} for {}", end - start),
        }
    }
}
