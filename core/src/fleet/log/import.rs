//! From the rows of a table to a log, in two passes: how it writes times, then the rows.

use alloc::vec::Vec;

use super::filters::{Filters, Verdict};
use super::formats::{self, Bearing, Reading};
use super::ledger::Ledger;
use super::merging::merge;
use super::row::{Fault, Places, Row};
use super::times::{Survey, is_open_end};
use super::{Clock, ImportError, Log, Mapping, Role, account, columns, doubts};
use crate::fleet::table::{Reason, Table, words};
use crate::pace::{Pace, pause};
use crate::units::TimeUnit;

/// A pass pauses after about so many cells, samples or listed hosts.
const WORK_PER_PAUSE: usize = 8000;
/// The rows of a stretch. Few of so many are events whose partners lie outside it.
const STRETCH: usize = 3000;

/// Reads so many `rows` of `table` by `mapping`. If those are not all, they are stretches from all over it.
pub(super) async fn import(
    table: &Table,
    rows: usize,
    mapping: &Mapping,
    pace: &Pace,
) -> Result<Log, ImportError> {
    let columns = columns::sample(table);
    let mut reading = formats::reading(mapping, &columns)?;
    let places = Places::new(mapping, &columns);
    let mut pass = Pass { table, rows, places: &places, clock: given_clock(table, mapping) };

    let mut survey = Survey::default();
    let add_times = &mut |row: &Row<'_>| {
        survey.add_time(&row.time_text(Role::Start));
        match row.time_text(Role::End) {
            _ if !row.has(Role::End) => survey.add_duration(row.text(Role::Duration)),
            end if is_open_end(&end) => {}
            end => survey.add_time(&end),
        }
        Ok(0)
    };
    pass.run(add_times, &pace.part(0, 2)).await?;
    pass.clock = survey.clock(mapping.date_order, pass.clock)?;

    let mut filters = Filters::new(mapping, &columns);
    let mut ledger = Ledger::new(rows, table.skipped.clone());
    let add_row = &mut |row: &Row<'_>| {
        let listed = ledger.listed();
        match read(row, &mut filters, &mut *reading, &mut ledger) {
            Ok(()) => {}
            Err(Fault::Skip(reason, text)) => ledger.skipped.add(reason, row.line(), text),
            Err(Fault::Refuse(error)) => return Err(error.into()),
        }
        Ok((ledger.listed() - listed) as usize + row.text(Role::State).len() / 16)
    };
    pass.run(add_row, &pace.part(1, 2)).await?;

    let mut warnings = table.remarks.clone();
    warnings.extend(doubts::of_files(table, mapping));
    warnings.extend(filters.unmatched(&columns)?);
    reading.finish(&mut ledger)?;
    pause().await;
    let format = mapping.format;
    let has_findings = !ledger.outages.is_empty() || !ledger.runs.is_empty() || ledger.is_census;
    let span = ledger.sightings.span(format.traits().one_day_export, pass.clock);
    let Some(mut span) = span.filter(|_| has_findings) else {
        return Err(ImportError::NoOutages(ledger.skipped));
    };
    if filters.keeps_window() && span.doubt.is_none() {
        span.doubt = doubts::of_filtering(&ledger.outages, &span, pass.clock);
    }
    let unmerged = ledger.outages.len();
    let merged = merge(&mut ledger.outages);
    warnings.append(&mut ledger.doubts);
    warnings.extend(doubts::of_rows(&ledger, format, table, &span));
    warnings.extend(doubts::of_names(&ledger.units.spellings));
    warnings.extend(doubts::of_merging(&ledger, format, unmerged, &merged));
    Ok(Log {
        format,
        clock: pass.clock,
        skipped: ledger.skipped,
        rivals: Vec::new(),
        outages: ledger.outages,
        runs: ledger.runs,
        restarts: ledger.restarts,
        units: ledger.units.spellings,
        causes: ledger.causes.spellings,
        span,
        is_census: ledger.is_census,
        columns: account::columns(table, mapping),
        doubts: warnings,
    })
}

/// A walk over so many rows of a table.
struct Pass<'a> {
    table: &'a Table,
    rows: usize,
    places: &'a Places,
    clock: Clock,
}

/// Takes a row, and says how much work that was beyond its cells.
type Visit<'a> = dyn FnMut(&Row<'_>) -> Result<usize, ImportError> + 'a;

impl Pass<'_> {
    async fn run(&self, visit: &mut Visit<'_>, pace: &Pace) -> Result<(), ImportError> {
        let &Self { table, places, clock, .. } = self;
        let mut cells = Vec::new();
        let mut work = 0;
        let gap = (table.row_count() - self.rows) / (self.rows.saturating_sub(1) / STRETCH).max(1);
        for done in 0..self.rows {
            let index = done + done / STRETCH * gap;
            cells.clear();
            cells.extend(table.cells(index));
            work += cells.len() + visit(&Row { table, index, cells: &cells, places, clock })?;
            if work > WORK_PER_PAUSE {
                work = 0;
                pace.tell(done, self.rows);
                pause().await;
            }
        }
        Ok(())
    }
}

/// The clock that the headings and the user give, before any row is seen.
fn given_clock(table: &Table, mapping: &Mapping) -> Clock {
    // As in `start_h` and `seconds_to_resolve`.
    let named = |role: Role| {
        let words = words(table.columns.get(mapping.column(role)?)?);
        TimeUnit::named(words.last()?).or_else(|| {
            TimeUnit::named(words.first().filter(|word| word.ends_with('s') && word.len() > 3)?)
        })
    };
    let duration =
        named(Role::Duration).or(mapping.time_unit).or(mapping.format.traits().duration_unit);
    Clock::new(mapping.time_unit.or_else(|| named(Role::Start)), duration, table.likely_mark())
}

fn read<'a>(
    row: &Row<'a>,
    filters: &mut Filters<'_>,
    reading: &mut dyn Reading,
    ledger: &mut Ledger,
) -> Result<(), Fault<'a>> {
    let value = match filters.judge(row) {
        Verdict::Kept => return reading.read(row, ledger),
        Verdict::OtherSystem(value) => return Err(Fault::Skip(Reason::Filtered, value)),
        Verdict::OtherCause(value) => value,
    };
    match (reading.bearing(row, value), row.interval()) {
        (Bearing::OnOutage, _) => return reading.read(row, ledger),
        (Bearing::OnWindow, Ok((start, end))) => ledger.observe(row, start, end),
        _ => {}
    }
    Err(Fault::Skip(Reason::Filtered, value))
}
