//! `sparewise settings`.

use sparewise_core::Scenario;
use sparewise_core::settings::{Deployment, Tool};

use crate::outcome::Outcome;
use crate::progress;

pub fn run(scenario: &Scenario, tool: Tool) -> Outcome {
    let decision = progress::decide(scenario.cluster());
    Ok(tool.settings(&Deployment::new(scenario, &decision)?)?)
}
