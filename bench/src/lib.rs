//! Workloads that `scripts/bench` times in a browser. Each returns a result that it can check.

mod scenarios;

use sparewise_core::document::Document;
use sparewise_core::explore::{Colouring, Effects, Map, Shades, StrategyComparison};
use sparewise_core::model::ClusterModel;
use sparewise_core::plan::Decision;
use sparewise_core::protocol::{Machine, Parameters};
use sparewise_core::simulation::{Run, Setup};
use sparewise_core::task::{Status, Task};
use sparewise_core::{Plan, Scenario, Time};
use wasm_bindgen::prelude::*;

pub use scenarios::random_link;

/// Plans `link` a number of times, and returns the best goodput.
#[wasm_bindgen]
pub fn plan(link: &str, repeats: u32) -> Result<f64, JsError> {
    let scenario = Scenario::from_link(link)?;
    let best = |_| {
        Plan::new(std::hint::black_box(&scenario)).best().map_or(0.0, |(best, _)| best.goodput())
    };
    Ok((0..repeats).map(best).fold(0.0, f64::max))
}

/// Decides over the ranges of `link` a number of times, as the page does, and returns the mean goodput.
#[wasm_bindgen]
pub fn decide(link: &str, repeats: u32) -> Result<f64, JsError> {
    let scenario = Scenario::from_link(link)?;
    let best = |_| {
        Decision::from(std::hint::black_box(scenario.cluster()))
            .best()
            .map_or(0.0, |(best, _)| best.goodput())
    };
    Ok((0..repeats).map(best).fold(0.0, f64::max))
}

/// The link's map as the page works it out, up to its colours: twice each cell's winner, and one more in a near-tie.
#[wasm_bindgen]
pub fn map(link: &str, size: u16) -> Vec<u8> {
    let (Document { scenario, page, .. }, _) = Document::from_link(link);
    let (cluster, effects) = (scenario.cluster(), Effects::chosen(scenario.explore()));
    let comparison = StrategyComparison::new(cluster, &cluster.fitting_strategies(), effects);
    let shades =
        Shades::new(&Map::new(comparison, page.map, size).finish(), Colouring::Winner, None, 1);
    shades
        .cells
        .iter()
        .map(|shade| shade.map_or(u8::MAX, |shade| 2 * shade.winner + shade.step))
        .collect()
}

/// Simulates the link's first strategy, and returns the number of failures.
#[wasm_bindgen]
pub fn simulate(link: &str, hours: f64) -> Result<f64, JsError> {
    let scenario = Scenario::from_link(link)?;
    let mut run = Run::new(&Setup::new(
        ClusterModel::new(scenario.cluster().clone()),
        scenario.simulation(),
        &Plan::new(&scenario).strategies[0],
    )?);
    while run.advance(Time::from_hours(hours)) == Status::Working {}
    Ok(run.failures() as f64)
}

/// Runs the link's checkpoint protocol, and returns the number of events.
#[wasm_bindgen]
pub fn protocol(link: &str, runs: u32) -> Result<u32, JsError> {
    let scenario = Scenario::from_link(link)?;
    let plan = Plan::new(&scenario);
    let parameters = Parameters::derived(
        &scenario,
        plan.best().ok_or_else(|| JsError::new("no strategy can run"))?.1,
    );
    let events = |replication| {
        let mut machine = Machine::new(&parameters, replication);
        machine.run_until(Time::from_hours(1000.0));
        machine.events
    };
    Ok((0..runs).map(events).sum())
}
