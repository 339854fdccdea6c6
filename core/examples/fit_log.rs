//! Prints the failure and repair figures of an outage log as JSON.
//!
//! `cargo run -p sparewise-core --example fit_log -- samples/outages.csv --units 64`

mod common;
#[path = "common/file.rs"]
mod file;

use sparewise_core::fleet::files::Source;
use sparewise_core::fleet::log::{Options, Report};
use sparewise_core::pace::{Pace, at_once};

const USAGE: &str = "usage: fit_log FILE... --units N [--format FORMAT] [--column ROLE=NAME] \
    [--time-unit days] [--date-order day-first|month-first|year-first] \
    [--from DATE] [--to DATE] [--where COLUMN=VALUE] [--where COLUMN!=VALUE]";

fn main() -> std::process::ExitCode {
    common::run(|arguments| {
        let mut files = Vec::new();
        let mut options = Options::default();
        let mut arguments = arguments.iter().map(String::as_str);
        while let Some(argument) = arguments.next() {
            if !argument.starts_with("--") {
                files.push(file::OnDisk::open(argument)?);
                continue;
            }
            let pair = argument.split_once('=').or_else(|| Some((argument, arguments.next()?)));
            let (flag, value) =
                pair.ok_or_else(|| format!("{argument} needs a value.\n{USAGE}"))?;
            match flag {
                "--units" => options.units = Some(Options::parse_units(value)?),
                "--time-unit" => options.time_unit = Some(Options::parse_time_unit(value)?),
                "--date-order" => options.date_order = Some(Options::parse_choice(flag, value)?),
                "--format" => options.format = Some(Options::parse_choice(flag, value)?),
                "--column" => options.columns.push(value.into()),
                "--from" => options.window.from = value.into(),
                "--to" => options.window.to = value.into(),
                "--where" => options.conditions.push(value.into()),
                _ => return Err(format!("{flag} is not an option.\n{USAGE}").into()),
            }
        }
        if files.is_empty() {
            return Err(USAGE.into());
        }
        let sources: Vec<&dyn Source> = files.iter().map(|file| file as &dyn Source).collect();
        let log = at_once(options.read(&sources, &Pace::default()))?;
        let summary = options.measure(&log)?;
        log.skipped.lines().for_each(|line| eprintln!("{line}"));
        Ok(Report::new(&log, &summary, summary.planned(options.units)?.to_link()))
    })
}
