//! The `sparewise` command. It holds no formulas: every figure comes from the root of `sparewise-core`.
//!
//! It is a library only so that the Python package can ship it. Programs should use `sparewise-core`.

mod arguments;
mod commands;
mod failure;
mod output;
mod page;
mod progress;

use std::ffi::OsString;

use clap::Parser;

use arguments::Arguments;
use failure::Failure;
#[doc(hidden)]
pub use page::page;

/// Runs the command line `arguments`, which start with the program's name, and returns the exit status.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let arguments = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments,
        // Help and the version come this way too.
        Err(message) => {
            _ = message.print();
            return message.exit_code() as u8;
        }
    };
    match commands::run(&arguments).and_then(|text| Ok(output::print(&text)?)) {
        Ok(()) => 0,
        Err(Failure(message)) => {
            output::tell(&message);
            1
        }
    }
}
