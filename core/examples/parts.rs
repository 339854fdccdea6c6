//! Prints the failure rate of one node of a parts list as JSON.
//!
//! `cargo run -p sparewise-core --example parts -- samples/parts.csv`

mod common;

use sparewise_core::{File, add_up_parts};

fn main() -> std::process::ExitCode {
    common::run(|arguments| {
        let [path] = arguments else { return Err("usage: parts FILE".into()) };
        let list = add_up_parts(&File::open(path)?).finish()?;
        list.notes.iter().for_each(|note| eprintln!("{note}"));
        Ok(list.report)
    })
}
