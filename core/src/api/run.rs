//! A training run, measured.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Answer, Error, Explanation, File, Work};
use crate::fleet::files::Source;
use crate::input::{Input, Value};
use crate::pace::Pace;
use crate::presets::SERVERS;
use crate::run::{Columns, Forecast, MAX_RUN_BYTES, Planning, Run, RunReport, wording};
use crate::scenario::Scenario;
use crate::units::format::whole;
use crate::wording::Figure;

/// A longer list of interruptions ends with a line that counts the rest.
const LISTED: usize = 30;
/// The most nodes of a job.
const MOST_NODES: u32 = 400_000;

/// What a run's log may not say. [`measure_run`] has an example.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RunOptions {
    /// The job's nodes.
    pub nodes: Option<u32>,
    /// The column that is the step, or the word before it.
    pub step: Option<String>,
    /// The column that is the clock, or the word before it.
    pub clock: Option<String>,
    /// What the plan starts from. Its `price` turns hours into money. Unless its cluster is the
    /// published example, that is kept if the job fits; otherwise nodes are servers of 8 GPUs.
    pub scenario: Scenario,
    /// The scenario of an [outage log](crate::read_log) of the same fleet, which says how many of
    /// the failures were the hardware's.
    pub outages: Option<Scenario>,
}

/// Measures where the time of a training run went, from the `files` of its log in any order.
///
/// # Errors
/// The files have no steps or no clock.
///
/// ```
/// # use sparewise_core::{File, RunOptions, measure_run};
/// let rows = (1..=600).map(|step| format!("{},{step}\n", 1_750_000_000 + 6 * step));
/// let log = File::new("run.csv", format!("timestamp,step\n{}", rows.collect::<String>()));
/// let mut options = RunOptions::default();
/// options.nodes = Some(16);
/// let run = measure_run(&[log], &options).finish()?;
/// assert_eq!((run.report.step_seconds.round(), run.report.interruptions), (6.0, 0));
/// assert!(run.report.breakdown.training > 0.99 && run.report.changes.is_empty());
/// assert_eq!(run.scenario()?.get("job_size").as_deref(), Some("128"));
/// # Ok::<(), sparewise_core::Error>(())
/// ```
pub fn measure_run<'a>(
    files: &'a [File],
    options: &'a RunOptions,
) -> Work<'a, Result<Answer<RunReport>, Error>> {
    Work::new(async move |pace| {
        if let Some(nodes) = options.nodes.filter(|nodes| !(1..=MOST_NODES).contains(nodes)) {
            let rule = format!("it must be a whole number from 1 to {}", whole(MOST_NODES));
            return Err(Error::refusing("nodes", &whole(nodes), &rule));
        }
        let columns = Columns { step: options.step.clone(), clock: options.clock.clone() };
        let run = read(files, &columns, pace).await?;
        Ok(answer(&run, options).await)
    })
}

/// The reader goes through its files twice, so what a pipe gives is kept.
async fn read(files: &[File], columns: &Columns, pace: &Pace) -> Result<Run, Error> {
    let (pipes, mut sources): (Vec<&dyn Source>, Vec<&dyn Source>) =
        File::sources(files).into_iter().partition(|source| source.size() == 0);
    let mut kept = Vec::new();
    for pipe in pipes {
        kept.push(File::new(pipe.name(), pipe.read(0, MAX_RUN_BYTES as usize + 1).await?));
    }
    sources.extend(File::sources(&kept));
    Ok(Run::read(&sources, columns, pace).await?)
}

async fn answer(run: &Run, options: &RunOptions) -> Answer<RunReport> {
    let start = &options.scenario;
    let logged: Vec<(Input, Value)> = options.outages.iter().flat_map(measured).collect();
    let planning = Planning { scenario: start, nodes: options.nodes, logged: &logged };
    let gpus = planning.gpus(run);
    let assumed = SERVERS.scenario().cluster().hardware.total_gpus() as u32;
    let job_gpus = gpus.unwrap_or(assumed);
    let (scenario, about_link, objection) = match planning.scenario(run, job_gpus).await {
        Ok(scenario) => {
            let unsaid = "The log does not say how many nodes the job had: give ";
            let objection = gpus.is_none().then(|| Error::naming(unsaid, "nodes", "."));
            let lack = objection.as_ref().map(|lack| lack.with_flag() + " ").unwrap_or_default();
            let plan =
                wording::plan(&scenario, planning.keeps_cluster(job_gpus), !logged.is_empty());
            (scenario, format!("{lack}The link plans {plan}"), objection)
        }
        Err(cause) => (start.clone(), cause.clone(), Some(Error::new(cause))),
    };
    let forecast = run.forecast().await;
    let report = RunReport::new(run, gpus, forecast.as_ref(), scenario.to_link(), &about_link);
    let hourly = start.project().price.zip(gpus).map(|(price, gpus)| price * f64::from(gpus));
    let explanation = explanation(run, forecast.as_ref(), hourly, about_link);
    Answer::new(report, explanation, scenario).unless(objection)
}

/// The inputs of `scenario` that a log has measured.
fn measured(scenario: &Scenario) -> impl Iterator<Item = (Input, Value)> {
    let inputs = Input::ALL.iter().filter(|input| input.is_measured(scenario));
    inputs.map(|&input| (input, input.get(scenario)))
}

/// `run` in words. It cost so much `hourly`, if that is known.
fn explanation(
    run: &Run,
    forecast: Option<&Forecast>,
    hourly: Option<f64>,
    about_link: String,
) -> Explanation {
    let figures: Vec<String> =
        wording::figures(run, forecast).iter().map(Figure::sentence).collect();
    let mut stops = wording::stops(run);
    let unlisted = stops.rows.split_off(LISTED.min(stops.rows.len())).len();
    let mut paragraphs = vec![figures.join(" ")];
    paragraphs
        .extend((unlisted > 0).then(|| format!("{unlisted} later interruptions are not listed.")));
    paragraphs.push(run.understood());
    paragraphs.extend(run.doubts().iter().map(|doubt| format!("Warning: {doubt}")));
    paragraphs.push(about_link);
    let tables = vec![wording::changes(run, hourly), wording::breakdown(run, forecast), stops];
    Explanation::new(&wording::headline(run), tables, paragraphs)
}
