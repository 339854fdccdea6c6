//! Prints the failure and repair figures of an outage log as JSON.
//!
//! `cargo run -p sparewise-core --example fit_log -- samples/outages.csv --units 64`

mod common;

use sparewise_core::{File, LogOptions, read_log};

const USAGE: &str = "usage: fit_log FILE... --units N [--format FORMAT] [--column ROLE=NAME] \
    [--time-unit days] [--date-order day-first|month-first|year-first] \
    [--from DATE] [--to DATE] [--where COLUMN=VALUE] [--where COLUMN!=VALUE]";

fn main() -> std::process::ExitCode {
    common::run(|arguments| {
        let mut files = Vec::new();
        let mut options = LogOptions::default();
        let mut arguments = arguments.iter().map(String::as_str);
        while let Some(argument) = arguments.next() {
            if !argument.starts_with("--") {
                files.push(File::open(argument)?);
                continue;
            }
            let pair = argument.split_once('=').or_else(|| Some((argument, arguments.next()?)));
            let (flag, value) =
                pair.ok_or_else(|| format!("{argument} needs a value.\n{USAGE}"))?;
            options.set(&flag[2..].replace('-', "_"), value).map_err(|error| error.with_flag())?;
        }
        if files.is_empty() {
            return Err(USAGE.into());
        }
        let log = read_log(&files, &options).finish().map_err(|error| error.with_flag())?;
        log.notes.iter().for_each(|note| eprintln!("{note}"));
        Ok(log.report)
    })
}
