//! The plan, as a report and in words.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Explanation, Work};
use crate::export::{Cell, Sheet};
use crate::input::{Input, Value};
use crate::offers::Payoff;
use crate::pace::Pace;
use crate::plan::allocation::Allocation;
use crate::plan::options::Options;
use crate::plan::sizing::Sizing;
use crate::plan::{Decision, Plan, full_report};
use crate::run::dashboard;
use crate::scenario::Scenario;
use crate::wording::{
    Advice, Figure, GOODPUT, Summary, allocation, caveats, figures, options_table, reading, sizing,
};

/// What [`Plan::new`] gives, as work that can be watched and stopped.
///
/// ```
/// # use sparewise_core::{Preset, Scenario, decide};
/// let mut scenario = Scenario::from(Preset::Servers);
/// scenario.set_all([("racks", "256"), ("mttr", "1-7 d")])?;
/// let plan = decide(&scenario).finish();
/// let (_, job) = plan.decision().expect("a strategy can run");
/// assert_eq!(job.job_gpus + 8 * job.reserved_blocks, 2048);
/// # Ok::<(), sparewise_core::InputError>(())
/// ```
pub fn decide(scenario: &Scenario) -> Work<'_, Plan> {
    Work::new(async move |pace| full_report(scenario, pace).await)
}

/// The plan of `scenario` in words: what to do, the options, what is assumed, and what would pay.
///
/// ```
/// # use sparewise_core::{Preset, Scenario, explain};
/// let explanation = explain(&Scenario::from(Preset::Servers)).finish();
/// assert!(explanation.headline().starts_with("Train on"));
/// ```
pub fn explain(scenario: &Scenario) -> Work<'_, Explanation> {
    Work::new(async move |pace| {
        let cluster = scenario.cluster();
        let step_time = scenario.protocol().step_time;
        let project = scenario.project();
        let decision = Decision::new(cluster, &pace.part(0, 3)).await;
        let Summary { headline, remarks, trains, .. } = Summary::new(cluster, &decision, step_time);
        let mut paragraphs = vec![remarks.join(" ")];
        let mut tables = Vec::new();
        if trains {
            let figures = figures(cluster, project, &decision);
            paragraphs.push(figures.iter().map(Figure::sentence).collect::<Vec<_>>().join(" "));
            let reading = reading(cluster, &decision, project).unwrap_or_default();
            paragraphs.push(format!("{GOODPUT} {reading} {}", caveats(scenario)));
            tables.push(options(scenario, &Options::new(cluster, &decision).await));
            tables
                .push(payoffs(scenario, &Payoff::best(cluster, &decision, &pace.part(1, 3)).await));
        }
        for Advice { text, changes, .. } in Advice::all(cluster, &decision, step_time).await {
            paragraphs.push(format!("{text} To change that, set {}.", settings(&changes)));
        }
        let gap =
            scenario.rates().dashboard.and_then(|seen| dashboard::gap(cluster, &decision, seen));
        paragraphs.extend(gap.map(|gap| gap.in_words()));
        paragraphs.extend(purchases(scenario, &decision, &pace.part(2, 3)).await);
        Explanation::new(&headline, tables, paragraphs)
    })
}

/// The inputs of `changes` each with its key.
fn settings(changes: &[(Input, Value)]) -> String {
    let setting =
        |&(input, value): &(Input, Value)| format!("{}={}", input.spec().key, input.write(value));
    changes.iter().map(setting).collect::<Vec<_>>().join(" ")
}

fn options(scenario: &Scenario, options: &Options) -> Sheet {
    let mut table = options_table(scenario.cluster(), scenario.project(), options);
    for (row, mark) in [(options.rows.best, "best"), (options.today, "today")] {
        if let Some(cell) = row.map(|row| &mut table.rows[row][0]) {
            cell.note = mark.into();
        }
    }
    table
}

fn payoffs(scenario: &Scenario, payoffs: &[Payoff]) -> Sheet {
    let mut table = Payoff::table(payoffs, scenario.cluster(), scenario.project());
    table.columns[0] = "What would pay most".into();
    table.columns.push("To try it, set".into());
    for (cells, payoff) in table.rows.iter_mut().zip(payoffs) {
        // The settings say what is assumed.
        cells[0].note.clear();
        cells.push(Cell::text(settings(&payoff.changes)));
    }
    table
}

/// The racks to buy for a job and the spares for an allocation, where `scenario` asks for those.
async fn purchases(scenario: &Scenario, decision: &Decision, pace: &Pace) -> Vec<String> {
    let cluster = scenario.cluster();
    let project = scenario.project();
    let sized = Sizing::new(cluster, project, pace).await;
    let mut paragraphs =
        Vec::from_iter(sized.map(|sized| sizing::verdict(cluster, project, &sized)));
    if let Some((length, (best, job))) = project.allocation.zip(decision.best()) {
        let held = Allocation::new(cluster, best, job, length).await;
        paragraphs.push(allocation::verdict(cluster, &best.into(), &held).await);
    }
    paragraphs
}
