//! Prints the failure rate of one node of a parts list as JSON.
//!
//! `cargo run -p sparewise-core --example parts -- samples/parts.csv`

mod common;
#[path = "common/file.rs"]
mod file;

use serde_json::json;
use sparewise_core::fleet::parts::{PartScope, PartsList};
use sparewise_core::units::RateUnit;

fn main() -> std::process::ExitCode {
    common::run(|arguments| {
        let [path] = arguments else { return Err("usage: parts FILE".into()) };
        let list = PartsList::read(&file::read_text(path)?)?;
        list.skipped.lines().for_each(|line| eprintln!("{line}"));
        let mtbf = list.hardware_rate(PartScope::Tray).interval();
        Ok(json!({
            "fit": RateUnit::Fit.quote(mtbf),
            "mtbf_hours": mtbf.hours(),
            "afr": RateUnit::Afr.quote(mtbf) / 100.0,
            "rack_mtbf_hours": list.hardware_rate(PartScope::Rack).interval().hours(),
            "job_mtbf_hours": list.crash_rate().interval().hours(),
            "parts": list.parts.len(),
        }))
    })
}
