//! Simulates the strategies of a link, and prints their CETT beside the formula's as JSON.
//!
//! `cargo run -p sparewise-core --example simulate -- '#v=1&model=refined&seed=7'`

mod common;

use sparewise_core::Scenario;
use sparewise_core::plan::Decision;
use sparewise_core::simulation::{Report, Study};
use sparewise_core::task::Task;

fn main() -> std::process::ExitCode {
    common::run(|arguments| {
        let [link] = arguments else { return Err("usage: simulate '<link or fragment>'".into()) };
        let scenario = Scenario::from_link(link)?;
        let strategies = Decision::from(scenario.cluster()).strategies;
        let study = Study::new(scenario.cluster(), &strategies, scenario.simulation())?.finish();
        if study.is_shortened() {
            eprintln!("The event budget ran out before the precision was reached.");
        }
        Ok(Report::new(&study, &strategies))
    })
}
