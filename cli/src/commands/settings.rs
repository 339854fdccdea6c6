//! `sparewise settings`.

use sparewise_core::Scenario;
use sparewise_core::settings::{Job, Tool};

use crate::outcome::Outcome;
use crate::progress;

pub fn run(scenario: &Scenario, tool: Tool) -> Outcome {
    let decision = progress::decide(scenario.cluster());
    Ok(tool.settings(&Job::new(scenario, &decision)?)?)
}
