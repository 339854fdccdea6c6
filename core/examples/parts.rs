//! Prints the failure rate of one node of a parts list as JSON.
//!
//! `cargo run -p sparewise-core --example parts -- samples/parts.csv`

mod common;
#[path = "common/file.rs"]
mod file;

use sparewise_core::fleet::parts::{PartsList, Report};

fn main() -> std::process::ExitCode {
    common::run(|arguments| {
        let [path] = arguments else { return Err("usage: parts FILE".into()) };
        let list = PartsList::read(&file::read_text(path)?)?;
        list.skipped.lines().for_each(|line| eprintln!("{line}"));
        Ok(Report::new(&list))
    })
}
