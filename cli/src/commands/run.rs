//! `sparewise run`.

use std::error::Error;
use std::path::PathBuf;

use sparewise_core::Scenario;
use sparewise_core::fleet::log::Options;
use sparewise_core::input::{Input, Value};
use sparewise_core::pace::at_once;
use sparewise_core::presets::SERVERS;
use sparewise_core::run::{Columns, MAX_RUN_BYTES, Planning, Report, Run, wording};
use sparewise_core::wording::Figure;

use crate::arguments::RunFacts;
use crate::outcome::Outcome;
use crate::{files, output, progress};

/// A longer list of interruptions ends with a line that counts the rest.
const LISTED: usize = 30;

pub fn run(paths: &[PathBuf], facts: &RunFacts, json: bool, page: &str) -> Outcome {
    let mut start = Scenario::default();
    facts.price.iter().try_for_each(|price| start.set("price", price))?;
    let logged = logged(facts)?;
    let files = files::open_to_reread(paths, MAX_RUN_BYTES)?;
    let columns = Columns { step: facts.step.clone(), clock: facts.clock.clone() };
    let run = progress::run("Reading", async move |pace| {
        Run::read(&files::borrowed(&files), &columns, &pace).await
    })?;

    let planning = Planning { scenario: &start, nodes: facts.nodes, logged: &logged };
    let gpus = planning.gpus(&run);
    let assumed = SERVERS.scenario().cluster().hardware.total_gpus() as u32;
    let planned = at_once(planning.scenario(&run, gpus.unwrap_or(assumed)));
    let unsaid = if gpus.is_some() {
        ""
    } else {
        "The log does not say how many nodes the job had: give --nodes. "
    };
    let (about_link, link) = match &planned {
        Ok(scenario) => (
            format!(
                "{unsaid}The link plans {}",
                wording::plan(scenario, false, !logged.is_empty())
            ),
            scenario.to_link(),
        ),
        Err(cause) => (cause.clone(), start.to_link()),
    };
    let link = format!("{page}{link}");
    let forecast = at_once(run.forecast());
    if json {
        return output::json(&Report::new(&run, gpus, forecast.as_ref(), link, &about_link));
    }

    let hourly = start.project().price.zip(gpus).map(|(price, gpus)| price * f64::from(gpus));
    let figures: Vec<String> =
        wording::figures(&run, forecast.as_ref()).iter().map(Figure::sentence).collect();
    let mut stops = wording::stops(&run);
    let unlisted = stops.rows.split_off(LISTED.min(stops.rows.len())).len();
    let mut paragraphs = vec![figures.join(" ")];
    paragraphs
        .extend((unlisted > 0).then(|| format!("{unlisted} later interruptions are not listed.")));
    paragraphs.push(run.understood());
    paragraphs.extend(run.doubts().iter().map(|doubt| format!("Warning: {doubt}")));
    paragraphs.push(about_link);
    let tables =
        [wording::changes(&run, hourly), wording::breakdown(&run, forecast.as_ref()), stops];
    Ok(output::answer(&wording::headline(&run), &paragraphs, &tables, &link))
}

/// What the outage log measures, if `facts` name one.
fn logged(facts: &RunFacts) -> Result<Vec<(Input, Value)>, Box<dyn Error>> {
    let Some(path) = &facts.outages else { return Ok(Vec::new()) };
    let options = Options {
        units: facts.units.as_deref().map(Options::parse_units).transpose()?,
        ..Options::default()
    };
    let summary = options.measure(&super::log::read(std::slice::from_ref(path), &options)?)?;
    for doubt in summary.doubts(|rival| rival.sentence.clone()) {
        output::tell(&format!("Warning, of the outage log: {doubt}"));
    }
    Ok(summary.inputs())
}
