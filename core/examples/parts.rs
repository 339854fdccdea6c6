//! Prints the failure rate of one node of a parts list as JSON.
//!
//! `cargo run -p sparewise-core --example parts -- samples/parts.csv`

mod common;
#[path = "common/file.rs"]
mod file;

use sparewise_core::fleet::files::read_text;
use sparewise_core::fleet::parts::{MAX_FILE_BYTES, PartsList, Report};
use sparewise_core::pace::at_once;

fn main() -> std::process::ExitCode {
    common::run(|arguments| {
        let [path] = arguments else { return Err("usage: parts FILE".into()) };
        let (text, _) = at_once(read_text(&file::OnDisk::open(path)?, MAX_FILE_BYTES))?;
        let list = PartsList::read(&text)?;
        list.skipped.lines().for_each(|line| eprintln!("{line}"));
        Ok(Report::new(&list))
    })
}
