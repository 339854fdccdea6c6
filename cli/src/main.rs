//! The `sparewise` command. It holds no formulas: every figure comes from `sparewise-core`.

mod arguments;
mod commands;
mod files;
mod output;
mod progress;

use std::error::Error;
use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;

/// What a command prints, or why it cannot. Nothing is printed until it is whole.
type Outcome = Result<String, Box<dyn Error>>;

fn main() -> ExitCode {
    match commands::run(&Arguments::parse()).and_then(|text| Ok(output::print(&text)?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::tell(&error.to_string());
            ExitCode::FAILURE
        }
    }
}
