//! The `sparewise` command. It holds no formulas: every figure comes from `sparewise-core`.

mod arguments;
mod commands;
mod files;
mod outcome;
mod output;
mod progress;
mod unread;

use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;

fn main() -> ExitCode {
    match commands::run(&Arguments::parse()).and_then(|text| Ok(output::print(&text)?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::tell(&error.to_string());
            ExitCode::FAILURE
        }
    }
}
