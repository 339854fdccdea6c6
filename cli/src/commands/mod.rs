//! The commands, one to a file.

mod log;
mod parts;
mod plan;
mod settings;
mod simulate;
mod sweep;

use crate::arguments::{Arguments, Command};
use crate::outcome::Outcome;

/// Runs the command that `arguments` name.
pub fn run(arguments: &Arguments) -> Outcome {
    match &arguments.command {
        Command::Plan { source, json } => {
            plan::run(source.scenario()?, *json, arguments.page(Some(source)))
        }
        Command::Simulate { source, json } => {
            simulate::run(source.scenario()?, *json, arguments.page(Some(source)))
        }
        Command::Log { file, reading, json } => {
            log::run(file, reading, *json, arguments.page(None))
        }
        Command::Parts { file, json } => parts::run(file, *json, arguments.page(None)),
        Command::Sweep { source, over, steps } => sweep::run(source.scenario()?, over, *steps),
        Command::Settings { tool, source } => settings::run(&source.scenario()?, *tool),
    }
}
