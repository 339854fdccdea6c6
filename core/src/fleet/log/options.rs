//! Reads a log as a command line asks. Messages name the flags that would help.

use alloc::string::{String, ToString};
use alloc::{format, sync::Arc, vec::Vec};

use super::{
    DateOrder, Filter, Import, ImportError, Log, LogFile, Mapping, Opening, Summary, Window,
};
use crate::choice::Choice;
use crate::fleet::ReadError;
use crate::fleet::table::Table;
use crate::task::Task;
use crate::units::{TimeUnit, number};

/// What the user says of a log.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The size of the fleet.
    pub units: Option<u32>,
    /// The unit of times that are plain numbers.
    pub time_unit: Option<TimeUnit>,
    /// The order of day, month and year.
    pub date_order: Option<DateOrder>,
    /// The time that is measured.
    pub window: Window,
    /// What each row must meet, as `COLUMN=VALUE` or `COLUMN!=VALUE`.
    pub conditions: Vec<String>,
}

impl Options {
    /// Reads the value of `--units`.
    pub fn parse_units(text: &str) -> Result<u32, ReadError> {
        match number::parse(text) {
            Ok(units @ 1.0..=1e8) if libm::floor(units) == units => Ok(units as u32),
            _ => Err(refusal("--units", text, "it must be a whole number from 1 to 100,000,000")),
        }
    }

    /// Reads the value of `--time-unit`.
    pub fn parse_time_unit(text: &str) -> Result<TimeUnit, ReadError> {
        TimeUnit::named(text)
            .ok_or_else(|| refusal("--time-unit", text, "name a unit, such as days"))
    }

    /// Reads the value of `--date-order`.
    pub fn parse_date_order(text: &str) -> Result<DateOrder, ReadError> {
        let rule = "it must be day-first, month-first or year-first";
        DateOrder::with_word(text).ok_or_else(|| refusal("--date-order", text, rule))
    }

    /// Reads `text`. Each long stage goes to `run`, which must finish it.
    pub fn read(
        &self,
        text: String,
        mut run: impl FnMut(&mut dyn Task),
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

fn refusal(flag: &str, text: &str, rule: &str) -> ReadError {
    ReadError(format!("{flag} cannot be “{text}”: {rule}."))
}

fn filter(table: &Table, condition: &str) -> Result<Filter, ReadError> {
    let (name, value) = condition
        .split_once('=')
        .ok_or_else(|| refusal("--where", condition, "write COLUMN=VALUE"))?;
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
