//! The `sparewise` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    sparewise::run(std::env::args_os()).into()
}
