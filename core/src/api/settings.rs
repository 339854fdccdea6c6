//! The plan as a tool's settings.

use alloc::string::String;

use super::{Error, Work};
use crate::plan::Decision;
use crate::scenario::Scenario;
use crate::settings::{Deployment, Tool};

/// The text that carries the plan of `scenario` out with `tool`.
///
/// # Errors
/// Nothing trains, the tool has no part in this plan, or it needs the `step_time`.
///
/// ```
/// # use sparewise_core::{Preset, Scenario, Tool, write_settings};
/// let mut scenario = Scenario::from(Preset::Servers);
/// scenario.set_all([("checkpoint", "30 min"), ("step_time", "6 s")])?;
/// let text = write_settings(&scenario, Tool::Megatron).finish()?;
/// assert!(text.contains("--save-interval 300"));
/// # Ok::<(), sparewise_core::Error>(())
/// ```
pub fn write_settings(scenario: &Scenario, tool: Tool) -> Work<'_, Result<String, Error>> {
    Work::new(async move |pace| {
        let decision = Decision::new(scenario.cluster(), pace).await;
        Deployment::new(scenario, &decision).and_then(|job| job.settings(tool)).map_err(Error::new)
    })
}
