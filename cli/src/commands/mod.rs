//! The commands, one to a file.

mod log;
mod parts;
mod plan;
mod run;
mod settings;
mod simulate;
mod sweep;

use std::error::Error;

use sparewise_core::Scenario;

use crate::arguments::{Arguments, Command, Source};
use crate::outcome::Outcome;
use crate::unread::Reader;

/// Runs the command that `arguments` name.
pub fn run(arguments: &Arguments) -> Outcome {
    match &arguments.command {
        Command::Plan { source, json } => {
            let reader = if *json { Reader::PLAN_JSON } else { Reader::PLAN };
            plan::run(read(source, &reader)?, *json, arguments.page(Some(source)))
        }
        Command::Simulate { source, json } => {
            simulate::run(read(source, &Reader::SIMULATE)?, *json, arguments.page(Some(source)))
        }
        Command::Log { files, reading, json } => {
            log::run(files, reading, *json, arguments.page(None))
        }
        Command::Run { files, facts, json } => run::run(files, facts, *json, arguments.page(None)),
        Command::Parts { file, json } => parts::run(file, *json, arguments.page(None)),
        Command::Sweep { source, over, steps } => {
            sweep::run(read(source, &Reader::SWEEP)?, over, *steps)
        }
        Command::Settings { tool, source } => {
            settings::run(&read(source, &Reader::SETTINGS)?, *tool)
        }
    }
}

/// The scenario of `source`, with a warning for each of its inputs that `reader` leaves out.
fn read(source: &Source, reader: &Reader) -> Result<Scenario, Box<dyn Error>> {
    source.scenario().inspect(|scenario| reader.warn(source, scenario))
}
