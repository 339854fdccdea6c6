//! Signs that a log was misread, or that its figures rest on little. Each is a sentence that says what to do.

use alloc::{format, string::String, vec::Vec};

use super::evidence::Outage;
use super::formats::Records;
use super::ledger::{Activity, Ledger};
use super::merging::Merged;
use super::window::Span;
use super::{Clock, Format, Log, Mapping, Role};
use crate::fleet::Observation;
use crate::fleet::table::{Reason, Table};
use crate::units::format::{counted, percent, quoted, whole};
use crate::units::{Time, TimeUnit};

/// A log with fewer outages than this shows no pattern.
const SEVERAL: usize = 20;
/// More unreadable rows than this share call for a warning. Fewer are only listed.
const MANY_LOST: f64 = 0.02;

/// Rows that were lost, and systems that were not all watched throughout.
pub(super) fn of_rows(
    ledger: &Ledger,
    format: Format,
    table: &Table,
    span: &Span,
) -> impl Iterator<Item = String> {
    let rows = table.row_count() as f64 + f64::from(table.skipped.count(Reason::loses_data));
    let lost = ledger.skipped.count(Reason::loses_data);
    let nameless = ledger.skipped.count(|reason| reason == Reason::NoUnit);
    let many_are_nameless = nameless > 2 && f64::from(nameless) > 0.2 * rows;
    let is_brief = |activity: &Activity| {
        activity.rows as usize >= SEVERAL
            && activity.last - activity.first < (span.to - span.from) * 0.5
    };
    let brief = ledger
        .activity
        .iter()
        .zip(&ledger.systems.spellings)
        .find(|(activity, _)| is_brief(activity));
    [
        (f64::from(lost) > MANY_LOST * rows).then(|| {
            format!("{} of {} could not be read, so outages may be missing. The list of skipped rows says why.", whole(lost), counted(rows as u32, "row"))
        }),
        (many_are_nameless && !format.traits().has_rows_without_unit).then(|| {
            format!("{} of {} name no node, and were left out. Is the node in another column?", whole(nameless), counted(rows as u32, "row"))
        }),
        brief.map(|(_, name)| {
            format!(
                "The log holds {} systems, and {} appears in under half of the window. Filter on one system, and give its size.",
                whole(ledger.activity.len() as f64),
                quoted(name)
            )
        }),
    ]
    .into_iter()
    .flatten()
}

/// Columns that are read, though one of the log's files lacks them.
pub(super) fn of_files(table: &Table, mapping: &Mapping) -> impl Iterator<Item = String> {
    let read = mapping.format.roles().iter().filter(|&&role| role != Role::Cause);
    read.filter_map(|&role| mapping.column(role)).filter(|column| table.partial.contains(column)).map(|column| {
        format!(
            "Not every file has the column {}, so some rows were read without it. Give it the same name in all.",
            quoted(&table.columns[column])
        )
    })
}

/// A host that is named both with its domain and without.
pub(super) fn of_names(units: &[String]) -> Option<String> {
    let mut long =
        units.iter().filter_map(|name| Some((name, name.split_once('.')?.0))).take(SEVERAL);
    let (long, short) = long.find(|(_, short)| units.iter().any(|name| name == short))?;
    Some(format!(
        "{} and {} count as two nodes. If they are one, write every name in one way.",
        quoted(short),
        quoted(long)
    ))
}

/// What became of so many `rows` when they were merged.
pub(super) fn of_merging(
    ledger: &Ledger,
    format: Format,
    rows: usize,
    merged: &Merged,
) -> impl Iterator<Item = String> {
    let outages = &ledger.outages;
    let overlapping = merged.overlapping as usize;
    let is_echo = |pair: &&[Outage]| {
        pair[0].unit == pair[1].unit && pair[1].start - pair[0].end < TimeUnit::Minute.times(15.0)
    };
    let echoes = outages.windows(2).filter(is_echo).count();
    let overlaps = format.traits().has_disjoint_rows && overlapping >= 2 && 5 * overlapping > rows;
    [
        merged.never_closed.and_then(|unit| ledger.units.spellings.get(unit as usize)).map(|unit| {
            format!(
                "An outage of {} has no end, though the node fails again later. Such outages hide {}: give them their ends.",
                quoted(unit),
                counted(merged.swallowed, "later one")
            )
        }),
        (overlaps && merged.never_closed.is_none()).then(|| {
            format!(
                "{} of {} begin while their node is already down, and were merged. Check that the node's column names one node.",
                whole(merged.overlapping),
                counted(rows as u32, "row")
            )
        }),
        (echoes >= 5 && 3 * echoes > outages.len()).then(|| {
            format!(
                "{} of {} come within 15 min of their node's last. If they repeat one fault, the MTBF is too low.",
                whole(echoes as f64),
                counted(outages.len() as u32, "failure")
            )
        }),
        (outages.len() >= 3 && format.traits().records == Records::Outages && outages.iter().all(|outage| outage.end == outage.start))
            .then(|| "No outage has any length, so no spare seems needed. Check the column of ends or durations.".into()),
        (outages.len() >= 3 && outages.iter().all(|outage| outage.end == Time::NEVER))
            .then(|| "No outage ever ends. Check the columns; a list of what is down now lacks all that were repaired.".into()),
    ]
    .into_iter()
    .flatten()
}

/// What is implausible for a fleet of `units` that shows `seen` and was down for the share `down` of its time.
pub(super) fn of_fleet(log: &Log, units: u32, seen: Observation, down: f64) -> Vec<String> {
    let named = f64::from(log.units_named());
    let fleet = f64::from(units);
    let failures = f64::from(seen.failures);
    let is_several = seen.failures as usize >= SEVERAL;
    // The units that so many failures would strike by chance.
    let expected = -fleet * libm::expm1(-failures / fleet);
    let doubts = [
        (down > 0.5 && seen.failures > 1).then(|| {
            format!("The fleet is down {} of the time. The rows may be uptime or jobs, or the fleet larger than {}.", percent(down), whole(units))
        }),
        (log.is_census && named < 0.8 * fleet).then(|| {
            format!(
                "The series covers {}, and the fleet is given as {}. The others count as never failing, so the MTBF is too high.",
                counted(log.units_named(), "node"),
                whole(units)
            )
        }),
        (!log.is_census && is_several && named > 0.0 && 4.0 * named < expected).then(|| {
            format!(
                "{} fall on only {} of {}. Check the node's column and the fleet's size.",
                counted(seen.failures, "outage"),
                counted(log.units_named(), "node"),
                whole(units)
            )
        }),
        (log.units.is_empty() && units > 1 && log.format.traits().records == Records::Outages).then(|| {
            "No column names the node, so each row counts as an outage of another one. If a column does, choose it.".into()
        }),
        of_rate(seen).filter(|_| down <= 0.5 || seen.failures <= 1),
    ];
    doubts.into_iter().flatten().collect()
}

/// Whether even the longest MTBF that was `seen` with 95% confidence is one that no server has.
pub(super) fn of_rate(seen: Observation) -> Option<String> {
    let is_several = seen.failures as usize >= SEVERAL;
    let longest = if is_several { seen.mtbf() } else { seen.interval(0.9).1 };
    (longest < TimeUnit::Day.times(2.0)).then(|| {
        format!(
            "Each node would fail every {}, far more often than servers do. Check the column of times and its unit, \
             and that the rows are failures.",
            seen.mtbf()
        )
    })
}

/// Whether the `outages` that a filter kept lie so close together that their units may not have been watched throughout.
pub(super) fn of_filtering(outages: &[Outage], span: &Span, clock: Clock) -> Option<String> {
    let starts = || outages.iter().map(|outage| outage.start);
    let first = starts().reduce(Time::min)?;
    let last = starts().reduce(Time::max)?;
    let share = (last - first) / (span.to - span.from);
    let count = outages.len() as f64;
    // At most this is the chance that so many times at random lie within that share of the window.
    (count >= 3.0 && share < 0.7 && count * libm::pow(share, count - 1.0) < 0.005).then(|| {
        format!(
            "The filter keeps only rows from {} to {}, and the window is the whole log's. If their nodes were not \
             watched outside that time, the MTBF is too high: give the window's start and end.",
            clock.show(first),
            clock.show(last)
        )
    })
}

/// Names the moment at which much of a fleet of `units` goes down, given the `starts` of outages in rising order.
pub(super) fn of_crowd(log: &Log, units: u32, starts: &[f64]) -> Option<String> {
    let crowd = (units as usize / 4).max(starts.len() / 20).max(8);
    let together = starts.windows(crowd).find(|starts| starts[crowd - 1] - starts[0] <= 600.0)?;
    Some(format!(
        "At least {} go down together at {}, and each counts as a failure. If that was maintenance or a power cut, filter it out.",
        counted(crowd as u32, "node"),
        log.clock.show(Time::from_seconds(together[0]))
    ))
}
