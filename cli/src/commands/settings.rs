//! `sparewise settings`.

use sparewise_core::Scenario;
use sparewise_core::plan::Decision;
use sparewise_core::settings::{Job, Tool};

use crate::outcome::Outcome;
use crate::progress;

pub fn run(scenario: &Scenario, tool: Tool) -> Outcome {
    let cluster = scenario.cluster().clone();
    let decision =
        progress::run("Planning", async move |pace| Decision::new(&cluster, &pace).await);
    Ok(tool.settings(&Job::new(scenario, &decision)?)?)
}
