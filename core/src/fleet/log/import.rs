//! From the rows of a table to outages, in two passes: how it writes times, then the rows.

use alloc::borrow::{Cow, ToOwned};
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::{format, sync::Arc, vec::Vec};

use super::mapping::{is_failure, is_open_end, opens_outage};
use super::outages::{LogRow, RowMeaning};
use super::survey::Survey;
use super::{Clock, ImportError, Log, Mapping, Role};
use crate::fleet::table::{Reason, Skipped, Table};
use crate::task::{Status, Task};
use crate::units::{Time, TimeUnit};

const ROWS_PER_STEP: usize = 1000;

/// Numbers the distinct names, ignoring letter case.
#[derive(Default)]
struct Names {
    numbers: BTreeMap<String, u32>,
    spellings: Vec<String>,
    key: String,
}

impl Names {
    fn number(&mut self, name: &str) -> u32 {
        name.clone_into(&mut self.key);
        self.key.make_ascii_lowercase();
        self.numbers.get(&self.key).copied().unwrap_or_else(|| {
            self.spellings.push(name.into());
            self.numbers.insert(self.key.clone(), self.spellings.len() as u32 - 1);
            self.spellings.len() as u32 - 1
        })
    }
}

/// Reads a table as a log, a thousand rows at a time.
pub struct Import {
    table: Arc<Table>,
    mapping: Mapping,
    /// Rows done, over both passes.
    done: usize,
    survey: Survey,
    clock: Option<Clock>,
    duration_unit: Option<TimeUnit>,
    units: Names,
    causes: Names,
    rows_read: Vec<LogRow>,
    skipped: Skipped,
    /// The outcome, once it is done.
    pub result: Option<Result<Arc<Log>, ImportError>>,
}

impl Import {
    /// Prepares to read `table` by `mapping`.
    pub fn new(table: Arc<Table>, mapping: Mapping) -> Self {
        let lacks = |roles: &[Role]| roles.iter().all(|&role| mapping.column(role).is_none());
        let needs: [(&[Role], _); 3] = [
            (&[Role::Unit], "the unit that was down"),
            (&[Role::Start], "the start of an outage"),
            (
                &[Role::End, Role::Duration, Role::Event],
                "the end of an outage, its duration, or start and end events",
            ),
        ];
        Self {
            result: needs
                .iter()
                .find(|(roles, _)| lacks(roles))
                .map(|&(_, what)| Err(ImportError::NeedsColumn(what))),
            skipped: table.skipped.clone(),
            duration_unit: mapping.unit_of(&table, Role::Duration),
            table,
            mapping,
            done: 0,
            survey: Survey::default(),
            clock: None,
            units: Names::default(),
            causes: Names::default(),
            rows_read: Vec::new(),
        }
    }

    fn read_row<'a>(
        &mut self,
        table: &'a Table,
        row: usize,
        clock: Clock,
    ) -> Result<LogRow, (Reason, &'a str)> {
        let mapping = &self.mapping;
        let text = |role: Role| mapping.cell(table, row, role);
        let has = |role: Role| mapping.column(role).is_some();
        let time = |role: Role| {
            clock
                .parse(&with_clock_column(table, mapping, row, role))
                .ok_or((Reason::BadTime, text(role)))
        };
        let opens = has(Role::Event).then(|| opens_outage(text(Role::Event)));

        for filter in &mapping.filters {
            let value = table.cell(row, filter.column);
            // An end event often leaves out what its start said.
            if value.eq_ignore_ascii_case(filter.value.trim()) != filter.keep
                && !(value.is_empty() && opens == Some(Some(false)))
            {
                return Err((Reason::Filtered, value));
            }
        }
        if text(Role::Unit).is_empty() {
            return Err((Reason::NoUnit, text(Role::Cause)));
        }
        if has(Role::State) && !is_failure(text(Role::State)) {
            return Err((Reason::NotAFailure, text(Role::State)));
        }
        let start = time(Role::Start)?;
        let meaning = match opens {
            Some(Some(true)) => RowMeaning::Opens,
            Some(Some(false)) => RowMeaning::Closes,
            Some(None) => return Err((Reason::UnknownEvent, text(Role::Event))),
            None if is_open_end(text(if has(Role::End) { Role::End } else { Role::Duration })) => {
                RowMeaning::Until(Time::NEVER)
            }
            None if has(Role::End) => RowMeaning::Until(time(Role::End)?),
            None => {
                let duration = clock.parse_duration(text(Role::Duration), self.duration_unit);
                RowMeaning::Until(start + duration.ok_or((Reason::BadTime, text(Role::Duration)))?)
            }
        };
        if matches!(meaning, RowMeaning::Until(end) if end < start) {
            return Err((Reason::EndsBeforeStart, text(Role::Unit)));
        }
        let (unit, cause) =
            (self.units.number(text(Role::Unit)), self.causes.number(text(Role::Cause)));
        Ok(LogRow { unit, cause, line: table.line(row), time: start, meaning })
    }
}

/// A time's text, joined with the time of day if the log keeps that in the next column.
fn with_clock_column<'a>(
    table: &'a Table,
    mapping: &Mapping,
    row: usize,
    role: Role,
) -> Cow<'a, str> {
    let date = mapping.cell(table, row, role);
    let next = mapping
        .column(role)
        .map(|column| column + 1)
        .filter(|&next| !mapping.columns.contains(&Some(next)));
    match next.map(|next| table.cell(row, next)) {
        Some(clock)
            if !date.contains(':')
                && matches!(clock.find(':'), Some(1 | 2))
                && clock.starts_with(|c: char| c.is_ascii_digit()) =>
        {
            format!("{date} {clock}").into()
        }
        _ => date.into(),
    }
}

impl Task for Import {
    fn step(&mut self) -> Status {
        let (table, rows) = (self.table.clone(), self.table.row_count());
        if self.result.is_some() {
            return Status::Done;
        }
        match self.clock {
            None if self.done < rows => {
                let end = rows.min(self.done + ROWS_PER_STEP);
                (core::mem::replace(&mut self.done, end)..end)
                    .for_each(|row| self.survey.add_row(&table, &self.mapping, row));
            }
            None => match self.survey.clock(&table, &self.mapping) {
                Ok(clock) => self.clock = Some(clock),
                Err(error) => self.result = Some(Err(error)),
            },
            Some(clock) if self.done < 2 * rows => {
                let end = (2 * rows).min(self.done + ROWS_PER_STEP);
                for row in core::mem::replace(&mut self.done, end) - rows..end - rows {
                    match self.read_row(&table, row, clock) {
                        Ok(read) => self.rows_read.push(read),
                        Err((reason, example)) => {
                            self.skipped.add(reason, table.line(row), example);
                        }
                    }
                }
            }
            Some(clock) => {
                let names = [&mut self.units, &mut self.causes]
                    .map(|names| core::mem::take(names).spellings);
                self.result = Some(
                    Log::new(
                        core::mem::take(&mut self.rows_read),
                        names,
                        clock,
                        self.skipped.clone(),
                    )
                    .map(Arc::new),
                );
            }
        }
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.done as f64 / (2 * self.table.row_count()).max(1) as f64
    }
}
