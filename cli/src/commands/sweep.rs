//! `sparewise sweep`.

use sparewise_core::Scenario;
use sparewise_core::explore::Series;

use crate::arguments::pair;
use crate::outcome::Outcome;
use crate::progress;

pub fn run(scenario: Scenario, over: &str, steps: u32) -> Outcome {
    let (key, span) = pair("--over", over)?;
    let series = Series::parse(key, span, steps)?;
    let sheet = progress::run("Sweeping", async move |pace| series.plans(&scenario, &pace).await)?;
    Ok(sheet.to_csv().replace('\r', ""))
}
