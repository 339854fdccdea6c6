//! What the example programs share: JSON on success, a message and a failure status otherwise.

use std::error::Error;
use std::io::{Write, stdout};
use std::process::ExitCode;

use serde::Serialize;

/// Runs `program` on the command line's arguments, and prints its result.
pub fn run<T: Serialize>(program: impl FnOnce(&[String]) -> Result<T, Box<dyn Error>>) -> ExitCode {
    let arguments: Vec<String> =
        std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into()).collect();
    let print = |result: T| Ok(writeln!(stdout(), "{}", serde_json::to_string_pretty(&result)?)?);
    match program(&arguments).and_then(print) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
