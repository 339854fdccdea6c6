//! Reads a log as a command line asks. Messages name the flags that would help.

use alloc::string::{String, ToString};
use alloc::{format, sync::Arc, vec::Vec};

use super::{
    DateOrder, Filter, Import, ImportError, Log, LogFile, Mapping, Opening, Summary, Window,
};
use crate::fleet::ReadError;
use crate::fleet::table::Table;
use crate::task::Task;
use crate::units::{TimeUnit, number};

/// What the flags say of a log.
#[derive(Clone, Debug, Default)]
pub struct Options {
    units: Option<u32>,
    time_unit: Option<TimeUnit>,
    date_order: Option<DateOrder>,
    window: Window,
    conditions: Vec<String>,
}

impl Options {
    /// Applies one flag, and returns whether there is such a flag.
    pub fn set(&mut self, flag: &str, value: &str) -> Result<bool, ReadError> {
        let refuse = |rule: &str| ReadError(format!("{flag} cannot be “{value}”: {rule}."));
        match (flag, value) {
            ("--units", _) => {
                let units = number::parse(value)
                    .ok()
                    .filter(|&units| libm::floor(units) == units && (1.0..=1e8).contains(&units));
                self.units = Some(
                    units
                        .ok_or_else(|| refuse("it must be a whole number from 1 to 100,000,000"))?
                        as u32,
                );
            }
            ("--time-unit", _) => {
                self.time_unit = Some(
                    TimeUnit::named(value).ok_or_else(|| refuse("name a unit, such as days"))?,
                );
            }
            ("--date-order", "day-first") => self.date_order = Some(DateOrder::DayFirst),
            ("--date-order", "month-first") => self.date_order = Some(DateOrder::MonthFirst),
            ("--date-order", "year-first") => self.date_order = Some(DateOrder::YearFirst),
            ("--date-order", _) => {
                return Err(refuse("it must be day-first, month-first or year-first"));
            }
            ("--from", _) => self.window.from = value.into(),
            ("--to", _) => self.window.to = value.into(),
            ("--where", _) => self.conditions.push(value.into()),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The size of the fleet, if it was given.
    pub fn units(&self) -> Option<u32> {
        self.units
    }

    /// Reads `text`. Each long stage goes to `run`, which must finish it.
    pub fn read(
        &self,
        text: String,
        run: &mut dyn FnMut(&mut dyn Task),
    ) -> Result<Arc<Log>, ReadError> {
        let mut opening = Opening::new(text);
        run(&mut opening);
        let LogFile { table, detected } = opening.take()?;
        let filters = self
            .conditions
            .iter()
            .map(|condition| filter(&table, condition))
            .collect::<Result<_, _>>()?;
        let mapping =
            Mapping { filters, time_unit: self.time_unit, date_order: self.date_order, ..detected };
        let mut import = Import::new(table.clone(), mapping);
        run(&mut import);
        let outcome =
            import.result.take().ok_or_else(|| ReadError("The import did not finish.".into()))?;
        outcome.map_err(|error| ReadError(with_help(&error, &table)))
    }

    /// What is still needed to measure `log`, if anything.
    pub fn lack(&self, log: &Log) -> Option<&'static str> {
        (log.needs_fleet() && self.units.is_none())
            .then_some("Give the size of the fleet with --units.")
    }

    /// Measures `log`.
    pub fn measure(&self, log: &Log) -> Result<Summary, ReadError> {
        Summary::new(log, self.units, &self.window)
    }
}

fn filter(table: &Table, condition: &str) -> Result<Filter, ReadError> {
    let (name, value) = condition.split_once('=').ok_or_else(|| {
        ReadError(format!("--where cannot be “{condition}”: write COLUMN=VALUE."))
    })?;
    let column = table.column_named(name.trim_end_matches('!'));
    let column = column.ok_or_else(|| {
        ReadError(format!("The log has no column “{name}”. It has: {}.", table.columns.join(", ")))
    })?;
    Ok(Filter { column, value: value.into(), keep: !name.ends_with('!') })
}

fn with_help(error: &ImportError, table: &Table) -> String {
    match error {
        ImportError::NeedsColumn(..) => {
            format!("{error} The header has: {}.", table.columns.join(", "))
        }
        ImportError::NeedsDateOrder(_) => {
            format!("{error} Say so with --date-order day-first or month-first.")
        }
        ImportError::NeedsYear(_) => {
            format!("{error} Say so with --date-order day-first, month-first or year-first.")
        }
        ImportError::NeedsTimeUnit(_) => format!("{error} Say so with --time-unit."),
        ImportError::NoOutages(_) | ImportError::Refused(_) => error.to_string(),
    }
}
