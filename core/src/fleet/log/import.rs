//! From the rows of a table to a log, in two passes: how it writes times, then the rows.

use alloc::{boxed::Box, sync::Arc};

use super::filters::{Filters, Verdict};
use super::formats::{self, Bearing, Reading};
use super::ledger::Ledger;
use super::merging::merge;
use super::row::{Fault, Places, Row};
use super::times::{Survey, is_open_end};
use super::{Clock, ImportError, Log, Mapping, Role, account, columns, doubts};
use crate::fleet::table::{Reason, Table, words};
use crate::task::{Status, Task};
use crate::units::TimeUnit;

/// A step ends after about so many cells, samples or listed hosts.
const WORK_PER_STEP: usize = 4000;

/// Reads a table as a log, a thousand rows or so at a time.
pub struct Import {
    /// Until it is done.
    work: Option<Work>,
    /// The outcome, once it is done.
    pub result: Option<Result<Arc<Log>, ImportError>>,
}

struct Work {
    table: Arc<Table>,
    mapping: Mapping,
    places: Places,
    filters: Filters,
    reading: Box<dyn Reading>,
    /// The first pass, until it has settled the clock.
    survey: Option<Survey>,
    clock: Clock,
    /// The next row of the present pass.
    next: usize,
    ledger: Ledger,
}

impl Import {
    /// Prepares to read `table` by `mapping`.
    pub fn new(table: Arc<Table>, mapping: Mapping) -> Self {
        match Work::new(table, mapping) {
            Ok(work) => Self { work: Some(work), result: None },
            Err(error) => Self { work: None, result: Some(Err(error)) },
        }
    }
}

impl Task for Import {
    fn step(&mut self) -> Status {
        if let Some(outcome) = self.work.as_mut().and_then(|work| work.step().transpose()) {
            self.work = None;
            self.result = Some(outcome.map(Arc::new));
        }
        Status::done_if(self.work.is_none())
    }

    fn progress(&self) -> f64 {
        self.work.as_ref().map_or(1.0, |work| {
            let share = work.next as f64 / work.table.row_count().max(1) as f64;
            if work.survey.is_some() { share * 0.25 } else { 0.25 + share * 0.75 }
        })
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

impl Work {
    fn new(table: Arc<Table>, mapping: Mapping) -> Result<Self, ImportError> {
        let columns = columns::sample(&table);
        Ok(Self {
            reading: formats::reading(&mapping, &columns)?,
            places: Places::new(&mapping, &columns),
            filters: Filters::new(&mapping, &columns),
            survey: Some(Survey::default()),
            clock: given_clock(&table, &mapping),
            next: 0,
            ledger: Ledger::new(table.row_count(), table.skipped.clone()),
            table,
            mapping,
        })
    }

    /// Gives the log once there is nothing left to do.
    fn step(&mut self) -> Result<Option<Log>, ImportError> {
        let table = self.table.clone();
        let places = self.places;
        let listed = self.ledger.listed();
        if self.next == table.row_count() {
            let Some(survey) = self.survey.take() else { return self.finish().map(Some) };
            self.clock = survey.clock(self.mapping.date_order, self.clock)?;
            self.next = 0;
        }
        let mut work = 0;
        while self.next < table.row_count()
            && work + ((self.ledger.listed() - listed) as usize) < WORK_PER_STEP
        {
            let row = Row { table: &table, index: self.next, places: &places, clock: self.clock };
            let outcome = match &mut self.survey {
                Some(survey) => {
                    add_times(survey, &row);
                    Ok(())
                }
                None => self.read(&row),
            };
            match outcome {
                Ok(()) => {}
                Err(Fault::Skip(reason, text)) => self.ledger.skipped.add(reason, row.line(), text),
                Err(Fault::Refuse(error)) => return Err(error.into()),
            }
            work += table.columns.len() + row.text(Role::State).len() / 16;
            self.next += 1;
        }
        Ok(None)
    }

    fn read<'a>(&mut self, row: &Row<'a>) -> Result<(), Fault<'a>> {
        let value = match self.filters.judge(row) {
            Verdict::Kept => return self.reading.read(row, &mut self.ledger),
            Verdict::OtherSystem(value) => return Err(Fault::Skip(Reason::Filtered, value)),
            Verdict::OtherCause(value) => value,
        };
        match (self.reading.bearing(row, value), row.interval()) {
            (Bearing::OnOutage, _) => return self.reading.read(row, &mut self.ledger),
            (Bearing::OnWindow, Ok((start, end))) => self.ledger.observe(row, start, end),
            _ => {}
        }
        Err(Fault::Skip(Reason::Filtered, value))
    }

    fn finish(&mut self) -> Result<Log, ImportError> {
        let mut ledger = core::mem::take(&mut self.ledger);
        let format = self.mapping.format;
        self.reading.finish(&mut ledger)?;
        let has_findings =
            !ledger.outages.is_empty() || !ledger.runs.is_empty() || ledger.is_census;
        let span = ledger.sightings.span(format.traits().one_day_export, self.clock);
        let Some(span) = span.filter(|_| has_findings) else {
            return Err(ImportError::NoOutages(ledger.skipped));
        };
        let rows = ledger.outages.len();
        let merged = merge(&mut ledger.outages);
        let mut doubts = core::mem::take(&mut ledger.doubts);
        doubts.extend(doubts::of_rows(&ledger, format, &self.table, &span));
        doubts.extend(doubts::of_merging(&ledger, format, rows, &merged));
        Ok(Log {
            format,
            clock: self.clock,
            skipped: ledger.skipped,
            outages: ledger.outages,
            runs: ledger.runs,
            units: ledger.units.spellings,
            causes: ledger.causes.spellings,
            span,
            is_census: ledger.is_census,
            columns: account::columns(&self.table, &self.mapping),
            doubts,
        })
    }
}

fn add_times(survey: &mut Survey, row: &Row<'_>) {
    survey.add_time(&row.time_text(Role::Start));
    match row.time_text(Role::End) {
        _ if !row.has(Role::End) => survey.add_duration(row.text(Role::Duration)),
        end if is_open_end(&end) => {}
        end => survey.add_time(&end),
    }
}
