//! What a user says of an outage log, and the reading that follows from it.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};

use super::Error;
use super::keywords::listed;
use crate::choice::Choice;
use crate::fleet::files::Source;
use crate::fleet::log::{
    DateOrder, Filter, Format, ImportError, Log, LogFile, Mapping, Role, Summary, Window,
};
use crate::fleet::table::Table;
use crate::pace::Pace;
use crate::units::format::{quoted, whole};
use crate::units::{TimeUnit, number};

/// The largest fleet, which has as many units as the largest cluster has GPUs.
const MOST_UNITS: u32 = 100_000_000;

/// How to read an outage log. Whatever is left out is detected.
///
/// ```
/// # use sparewise_core::{ColumnRole, Condition, LogOptions};
/// let mut typed = LogOptions::default();
/// typed.units = Some(1024);
/// typed.columns.push((ColumnRole::Start, "Submit".into()));
/// typed.conditions.push(Condition::is_not("cause", "maintenance"));
///
/// let mut given = LogOptions::default();
/// given.set("units", "1,024")?;
/// given.set("column", "start=Submit")?;
/// given.set("where", "cause!=maintenance")?;
/// assert_eq!(typed, given);
/// # Ok::<(), sparewise_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogOptions {
    /// Every unit that the log covers, with those that never failed. Most formats need it.
    pub units: Option<u32>,
    /// What its rows stand for.
    pub format: Option<Format>,
    /// The column that has a role, by its name or its number from 1. An empty name takes the role away.
    pub columns: Vec<(Role, String)>,
    /// The unit of times that are plain numbers, such as `days`.
    pub time_unit: Option<String>,
    /// How dates such as 03/04/25 are written.
    pub date_order: Option<DateOrder>,
    /// The start of the time that is measured, written as the log writes times.
    pub from: Option<String>,
    /// The end of that time.
    pub to: Option<String>,
    /// What a row must meet to count.
    pub conditions: Vec<Condition>,
}

/// A test of one column of a log's rows.
///
/// ```
/// # use sparewise_core::{Condition, File, LogOptions, read_log};
/// let text = "node,start,end,cause\na,2025-01-01,2025-01-02,gpu\nb,2025-01-09,2025-01-12,fan\n";
/// let mut options = LogOptions::default();
/// options.units = Some(8);
/// options.conditions.push(Condition::is("cause", "gpu"));
/// let log = read_log(&[File::new("log.csv", text)], &options).finish()?.report;
/// assert_eq!(log.down_hours, Some(24.0));
/// # Ok::<(), sparewise_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    column: String,
    value: String,
    keep: bool,
}

impl Condition {
    /// Keeps the rows that have `value` in `column`.
    pub fn is(column: impl Into<String>, value: impl Into<String>) -> Self {
        Self { column: column.into(), value: value.into(), keep: true }
    }

    /// Leaves out the rows that have `value` in `column`.
    pub fn is_not(column: impl Into<String>, value: impl Into<String>) -> Self {
        Self { keep: false, ..Self::is(column, value) }
    }

    fn parse(text: &str) -> Result<Self, Error> {
        let (column, value) = text
            .split_once('=')
            .ok_or_else(|| Error::refusing("where", text, "write COLUMN=VALUE"))?;
        Ok(match column.strip_suffix('!') {
            Some(column) => Self::is_not(column, value),
            None => Self::is(column, value),
        })
    }

    fn filter(&self, table: &Table) -> Result<Filter, Error> {
        let column = column(table, &self.column, "where")?;
        Ok(Filter { column, value: self.value.clone(), keep: self.keep })
    }
}

impl LogOptions {
    /// Sets an option from `text`, as the command's flag of that name does. The `key` is `units`,
    /// `format`, `time_unit`, `date_order`, `from` or `to`. Each `column` and `where` adds to a list.
    ///
    /// # Errors
    /// The key is unknown, or the text is not of its form.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        match key {
            "units" => self.units = Some(units(text)?),
            "format" => self.format = Some(text.parse()?),
            "column" => self.columns.push(assignment(text)?),
            "time_unit" => self.time_unit = Some(time_unit(text).map(|_| text.into())?),
            "date_order" => self.date_order = Some(text.parse()?),
            "from" => self.from = Some(text.into()),
            "to" => self.to = Some(text.into()),
            "where" => self.conditions.push(Condition::parse(text)?),
            _ => return Err(Error::new(format!("{} is not an option of a log.", quoted(key)))),
        }
        Ok(())
    }

    /// Reads the `sources` of one log.
    pub(super) async fn read(&self, sources: &[&dyn Source], pace: &Pace) -> Result<Log, Error> {
        self.units.map(|given| units(&given.to_string())).transpose()?;
        let file = LogFile::open(sources, self.format, &pace.part(0, 2)).await?;
        let table = &file.table;
        let mut mapping = self.mapping(&file)?;
        mapping.filters = self
            .conditions
            .iter()
            .map(|condition| condition.filter(table))
            .collect::<Result<_, _>>()?;
        mapping.time_unit = self.time_unit.as_deref().map(time_unit).transpose()?;
        mapping.date_order = self.date_order;
        let log = Log::read(table, &mapping, &pace.part(1, 2)).await;
        log.map_err(|error| with_help(&error, table))
    }

    /// The columns that were detected, with those that are given.
    fn mapping(&self, file: &LogFile) -> Result<Mapping, Error> {
        let mut given = Vec::new();
        for (role, name) in &self.columns {
            given.extend(columns(&file.table, *role, name)?);
        }
        // An end makes outages of what seemed to be failure times, and a state makes events of them.
        let reads_all =
            |format: &Format| given.iter().all(|(role, _)| format.roles().contains(role));
        let format = match self.format {
            None if !reads_all(&file.detected.format) => {
                Format::ALL.iter().copied().find(reads_all)
            }
            _ => None,
        };
        let mut mapping =
            format.map_or_else(|| file.detected.clone(), |format| file.mapping_as(format));
        for (role, column) in given {
            if !mapping.format.roles().contains(&role) {
                return Err(Error::new(format!(
                    "A log of {} has no {}. Its roles are {}.",
                    mapping.format.spelling().label,
                    role.spelling().word,
                    listed(mapping.format.roles())
                )));
            }
            mapping.assign(role, column);
        }
        Ok(mapping)
    }

    /// Measures `log`, or says which option that takes.
    pub(super) fn measure(&self, log: &Log) -> Result<Summary, Error> {
        if log.needs_fleet() && self.units.is_none() {
            return Err(Error::naming("Give the size of the fleet with ", "units", "."));
        }
        let [from, to] = [&self.from, &self.to].map(|end| end.clone().unwrap_or_default());
        let window = Window { from, to };
        Summary::new(log, self.units, &window).map_err(|error| {
            let start = Window { to: String::new(), ..window.clone() };
            let key = match (start.within(log), window.within(log)) {
                (Err(_), _) if self.from.is_some() => "from",
                (_, Err(_)) if self.to.is_some() => "to",
                (_, Err(_)) => return error.into(),
                (_, Ok(_)) => "units",
            };
            Error::about(key, &error)
        })
    }
}

fn units(text: &str) -> Result<u32, Error> {
    let is_fleet = |&units: &f64| (1.0..=MOST_UNITS.into()).contains(&units) && units % 1.0 == 0.0;
    number::parse(text).ok().filter(is_fleet).map(|units| units as u32).ok_or_else(|| {
        let rule = format!("it must be a whole number from 1 to {}", whole(MOST_UNITS));
        Error::refusing("units", text, &rule)
    })
}

fn time_unit(text: &str) -> Result<TimeUnit, Error> {
    TimeUnit::named(text)
        .ok_or_else(|| Error::refusing("time_unit", text, "name a unit, such as days"))
}

/// Reads `ROLE=NAME`.
fn assignment(text: &str) -> Result<(Role, String), Error> {
    let (word, name) =
        text.split_once('=').ok_or_else(|| Error::refusing("column", text, "write ROLE=NAME"))?;
    let role = match word.trim().to_ascii_lowercase().as_str() {
        "time" => Role::Start,
        "node" => Role::Unit,
        word => Role::with_word(word).ok_or_else(|| {
            let rule = format!("its role must be one of {}", listed(Role::ALL));
            Error::refusing("column", text, &rule)
        })?,
    };
    Ok((role, name.into()))
}

/// The column with this `name`, or this number from 1, which the option `key` asks for.
fn column(table: &Table, name: &str, key: &'static str) -> Result<usize, Error> {
    let numbered = || {
        let number: usize = name.trim().parse().ok()?;
        number.checked_sub(1).filter(|&index| index < table.columns.len())
    };
    table.column_named(name).or_else(numbered).ok_or_else(|| {
        let columns = table.listed_columns();
        Error::about(key, &format!("The log has no column {}. It has: {columns}.", quoted(name)))
    })
}

/// What giving `role` to `name` gives out. A unit may have three columns, from the largest place down.
fn columns(table: &Table, role: Role, name: &str) -> Result<Vec<(Role, Option<usize>)>, Error> {
    let find = |name: Option<&str>| name.map(|name| column(table, name, "column")).transpose();
    if role == Role::Unit && name.contains([',', '+']) && table.column_named(name).is_none() {
        let mut names = name.rsplit([',', '+']);
        let mut given = Vec::new();
        for role in [Role::Unit, Role::Chassis, Role::Rack] {
            given.push((role, find(names.next())?));
        }
        return names.next().map_or(Ok(given), |_| {
            Err(Error::refusing("column", name, "a unit has at most three columns"))
        });
    }
    Ok(vec![(role, find(Some(name).filter(|name| !name.trim().is_empty()))?)])
}

fn with_help(error: &ImportError, table: &Table) -> Error {
    let ask = |key, rest: &str| Error::naming(&format!("{error} Say so with "), key, rest);
    match error {
        ImportError::NeedsColumn(_, role) => Error::naming(
            &format!("{error} If there is one, give "),
            "column",
            &format!(" {}=NAME. The log has: {}.", role.spelling().word, table.listed_columns()),
        ),
        ImportError::NeedsDateOrder(_) => ask("date_order", " day-first or month-first."),
        ImportError::NeedsYear(_) => ask("date_order", " day-first, month-first or year-first."),
        ImportError::NeedsTimeUnit(_) => ask("time_unit", "."),
        ImportError::NoOutages(_) | ImportError::Refused(_) => Error::new(error.to_string()),
    }
}
