//! Reads a log as a command line asks. Messages name the flags that would help.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use super::{
    DateOrder, Filter, Format, ImportError, Log, LogFile, Mapping, Rival, Role, Summary, Window,
};
use crate::choice::Choice;
use crate::fleet::ReadError;
use crate::fleet::files::Source;
use crate::fleet::table::Table;
use crate::pace::Pace;
use crate::units::format::quoted;
use crate::units::{TimeUnit, number};

/// What the user says of a log.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The size of the fleet.
    pub units: Option<u32>,
    /// What its rows stand for.
    pub format: Option<Format>,
    /// Which column has a role, as `ROLE=NAME`.
    pub columns: Vec<String>,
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

    /// Reads the value of a `flag` that takes one of a few words.
    pub fn parse_choice<T: Choice>(flag: &str, text: &str) -> Result<T, ReadError> {
        T::with_word(text)
            .ok_or_else(|| refusal(flag, text, &format!("it must be one of {}", words(T::ALL))))
    }

    /// Reads the `sources` of one log.
    pub async fn read(&self, sources: &[&dyn Source], pace: &Pace) -> Result<Log, ReadError> {
        let file = LogFile::open(sources, self.format, &pace.part(0, 2)).await?;
        let table = &file.table;
        let mut mapping = self.mapping(&file)?;
        mapping.filters = self
            .conditions
            .iter()
            .map(|condition| filter(table, condition))
            .collect::<Result<_, _>>()?;
        mapping.time_unit = self.time_unit;
        mapping.date_order = self.date_order;
        let log = Log::read(table, &mapping, &pace.part(1, 2)).await;
        log.map_err(|error| ReadError(with_help(&error, table)))
    }

    /// The columns that were detected, with those that are given.
    fn mapping(&self, file: &LogFile) -> Result<Mapping, ReadError> {
        let mut given = Vec::new();
        for text in &self.columns {
            given.extend(assignments(&file.table, text)?);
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
                return Err(ReadError(format!(
                    "A log of {} has no {}. Its roles are {}.",
                    mapping.format.spelling().label,
                    role.spelling().word,
                    words(mapping.format.roles())
                )));
            }
            mapping.assign(role, column);
        }
        Ok(mapping)
    }

    /// Measures `log`, or says which flag that takes.
    pub fn measure(&self, log: &Log) -> Result<Summary, ReadError> {
        if log.needs_fleet() && self.units.is_none() {
            return Err(ReadError("Give the size of the fleet with --units.".into()));
        }
        Summary::new(log, self.units, &self.window)
    }
}

impl Rival {
    /// Its sentence, and the flag that settles the matter.
    pub fn with_flag(&self) -> String {
        let is_plain = self.name.chars().all(|c| c.is_ascii_alphanumeric() || "_.-".contains(c));
        let name = if is_plain {
            self.name.clone()
        } else {
            format!("'{}'", self.name.replace('\'', r"'\''"))
        };
        format!("{} To switch, give --column {}={name}", self.sentence, self.role.spelling().word)
    }
}

fn words<T: Choice>(options: &[T]) -> String {
    options.iter().map(|option| option.spelling().word).collect::<Vec<_>>().join(", ")
}

fn refusal(flag: &str, text: &str, rule: &str) -> ReadError {
    ReadError(format!("{flag} cannot be “{text}”: {rule}."))
}

/// The column with this `name`, or this number from 1.
fn column(table: &Table, name: &str) -> Result<usize, ReadError> {
    let numbered = || {
        name.trim()
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&index| index < table.columns.len())
    };
    table.column_named(name).or_else(numbered).ok_or_else(|| {
        ReadError(format!(
            "The log has no column {}. It has: {}.",
            quoted(name),
            table.listed_columns()
        ))
    })
}

/// What `ROLE=NAME` gives out. No name takes the role away, and a unit may have three, from the largest place down.
fn assignments(table: &Table, text: &str) -> Result<Vec<(Role, Option<usize>)>, ReadError> {
    let (word, name) =
        text.split_once('=').ok_or_else(|| refusal("--column", text, "write ROLE=NAME"))?;
    let role = match word.trim().to_ascii_lowercase().as_str() {
        "time" => Role::Start,
        "node" => Role::Unit,
        word => Options::parse_choice("The role of --column", word)?,
    };
    if role == Role::Unit && name.contains([',', '+']) && table.column_named(name).is_none() {
        let mut names = name.rsplit([',', '+']);
        let mut given = Vec::new();
        for role in [Role::Unit, Role::Chassis, Role::Rack] {
            given.push((role, names.next().map(|name| column(table, name)).transpose()?));
        }
        return names.next().map_or(Ok(given), |_| {
            Err(refusal("--column", text, "a unit has at most three columns"))
        });
    }
    let named = Some(name).filter(|name| !name.trim().is_empty());
    Ok(alloc::vec![(role, named.map(|name| column(table, name)).transpose()?)])
}

fn filter(table: &Table, condition: &str) -> Result<Filter, ReadError> {
    let (name, value) = condition
        .split_once('=')
        .ok_or_else(|| refusal("--where", condition, "write COLUMN=VALUE"))?;
    let column = column(table, name.trim_end_matches('!'))?;
    Ok(Filter { column, value: value.into(), keep: !name.ends_with('!') })
}

fn with_help(error: &ImportError, table: &Table) -> String {
    match error {
        ImportError::NeedsColumn(_, role) => format!(
            "{error} If there is one, give --column {}=NAME. The log has: {}.",
            role.spelling().word,
            table.listed_columns()
        ),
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
