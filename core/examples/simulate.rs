//! Simulates the strategies of a link, and prints their CETT beside the formula's as JSON.
//!
//! `cargo run -p sparewise-core --example simulate -- '#v=1&model=refined&seed=7'`

mod common;

use serde_json::{Value, json};
use sparewise_core::simulation::Study;
use sparewise_core::task::Task;
use sparewise_core::{Plan, Scenario, StrategyReport};

fn main() -> std::process::ExitCode {
    common::run(|arguments| {
        let [link] = arguments else { return Err("usage: simulate '<link or fragment>'".into()) };
        let scenario = Scenario::from_link(link)?;
        let study = Study::new(scenario.cluster(), scenario.simulation())?.finish();
        if study.is_shortened() {
            eprintln!("The event budget ran out before the precision was reached.");
        }
        let plan = Plan::new(&scenario);
        let rows: Vec<Value> = plan
            .strategies
            .iter()
            .enumerate()
            .map(|(index, report)| row(&study, index, report))
            .collect();
        Ok(
            json!({ "strategies": rows, "events": study.events as u64, "shortened": study.is_shortened() }),
        )
    })
}

fn row(study: &Study, index: usize, report: &StrategyReport) -> Value {
    let comparison = study.comparisons.iter().find(|comparison| comparison.index == index);
    json!({
        "block_gpus": report.block_gpus,
        "spare_gpus": report.spare_gpus,
        "cett": comparison.map_or(0.0, |comparison| comparison.simulated.mean()),
        "half_width": comparison.map_or(0.0, |comparison| comparison.simulated.half_width()),
        "replications": comparison.map_or(0, |comparison| comparison.simulated.count()),
        "formula_cett": comparison.map_or(0.0, |comparison| comparison.formula),
        "cannot_run": report.cannot_run,
    })
}
