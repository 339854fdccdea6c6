//! Prints the failure and repair figures of an outage log as JSON.
//!
//! `cargo run -p sparewise-core --example fit_log -- samples/outages.csv --units 64`

mod common;
#[path = "common/file.rs"]
mod file;

use std::error::Error;

use sparewise_core::fleet::log::{
    DateOrder, Filter, Import, ImportError, LogFile, Mapping, Report, Summary, Window,
};
use sparewise_core::fleet::table::Table;
use sparewise_core::task::Task;
use sparewise_core::units::{TimeUnit, number};

const USAGE: &str = "usage: fit_log FILE --units N [--time-unit days] [--date-order day-first|month-first|year-first] \
                     [--from DATE] [--to DATE] [--where COLUMN=VALUE] [--where COLUMN!=VALUE]";

#[derive(Default)]
struct Options<'a> {
    path: Option<&'a str>,
    units: Option<u32>,
    time_unit: Option<TimeUnit>,
    date_order: Option<DateOrder>,
    window: Window,
    conditions: Vec<&'a str>,
}

fn main() -> std::process::ExitCode {
    common::run(|arguments| fit(&parse(arguments)?))
}

fn parse(arguments: &[String]) -> Result<Options<'_>, String> {
    let (mut options, mut arguments) = (Options::default(), arguments.iter().map(String::as_str));
    while let Some(argument) = arguments.next() {
        if !argument.starts_with("--") && options.path.is_none() {
            options.path = Some(argument);
            continue;
        }
        let pair = argument.split_once('=').or_else(|| Some((argument, arguments.next()?)));
        let (flag, value) = pair.ok_or_else(|| format!("{argument} needs a value.\n{USAGE}"))?;
        let refuse = |rule: &str| format!("{flag} cannot be “{value}”: {rule}.");
        match (flag, value) {
            ("--units", _) => {
                let units = number::parse(value)
                    .ok()
                    .filter(|units| units.fract() == 0.0 && (1.0..=1e8).contains(units));
                options.units = Some(
                    units
                        .ok_or_else(|| refuse("it must be a whole number from 1 to 100,000,000"))?
                        as u32,
                );
            }
            ("--time-unit", _) => {
                options.time_unit = Some(
                    TimeUnit::named(value).ok_or_else(|| refuse("name a unit, such as days"))?,
                );
            }
            ("--date-order", "day-first") => options.date_order = Some(DateOrder::DayFirst),
            ("--date-order", "month-first") => options.date_order = Some(DateOrder::MonthFirst),
            ("--date-order", "year-first") => options.date_order = Some(DateOrder::YearFirst),
            ("--date-order", _) => {
                return Err(refuse("it must be day-first, month-first or year-first"));
            }
            ("--from", _) => options.window.from = value.into(),
            ("--to", _) => options.window.to = value.into(),
            ("--where", _) => options.conditions.push(value),
            _ => return Err(format!("{flag} is not an option.\n{USAGE}")),
        }
    }
    Ok(options)
}

fn filter(table: &Table, condition: &str) -> Result<Filter, String> {
    let (name, value) = condition
        .split_once('=')
        .ok_or_else(|| format!("--where cannot be “{condition}”: write COLUMN=VALUE."))?;
    let column = table.column_named(name.trim_end_matches('!'));
    let column = column.ok_or_else(|| {
        format!("The log has no column “{name}”. It has: {}.", table.columns.join(", "))
    })?;
    Ok(Filter { column, value: value.into(), keep: !name.ends_with('!') })
}

fn fit(options: &Options<'_>) -> Result<Report, Box<dyn Error>> {
    let LogFile { table, detected } = LogFile::open(file::read_text(options.path.ok_or(USAGE)?)?)?;
    let filters = options
        .conditions
        .iter()
        .map(|condition| filter(&table, condition))
        .collect::<Result<_, _>>()?;
    let mapping = Mapping {
        filters,
        time_unit: options.time_unit,
        date_order: options.date_order,
        ..detected
    };
    let log =
        Import::new(table.clone(), mapping).finish().result.ok_or("the import did not finish")?;
    let log = log.map_err(|error| match error {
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
    })?;
    if log.needs_fleet() && options.units.is_none() {
        return Err(format!("Give the size of the fleet with --units.\n{USAGE}").into());
    }
    log.skipped.lines().for_each(|line| eprintln!("{line}"));
    Ok(Report::new(&log, &Summary::new(&log, options.units, &options.window)?))
}
