//! The plan, as a report and in words.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Explanation, Work};
use crate::export::Sheet;
use crate::input::{Input, Value};
use crate::pace::Pace;
use crate::plan::allocation::Allocation;
use crate::plan::sizing::Sizing;
use crate::plan::{Decision, Plan, full_report};
use crate::run::dashboard;
use crate::scenario::Cluster;
use crate::scenario::Scenario;
use crate::wording::{
    Advice, Column, Figure, Summary, allocation, caveats, figures, reading, sizing, strategy_table,
};

/// As many as fit a terminal.
const COLUMNS: [Column; 9] = [
    Column::Goodput,
    Column::VersusBest,
    Column::BadCase,
    Column::NetGain,
    Column::Jobs,
    Column::HeldBack,
    Column::Ettr,
    Column::Cett,
    Column::Period,
];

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
        let decision = Decision::new(cluster, &pace.part(0, 2)).await;
        let Summary { headline, remarks, trains, .. } = Summary::new(cluster, &decision, step_time);
        let mut paragraphs = vec![remarks.join(" ")];
        if trains {
            paragraphs.push(
                figures(cluster, scenario.project(), &decision, step_time)
                    .iter()
                    .map(Figure::sentence)
                    .collect::<Vec<_>>()
                    .join(" "),
            );
            paragraphs.push(format!(
                "{} {}",
                reading(cluster, &decision, scenario.project()).unwrap_or_default(),
                caveats(scenario)
            ));
        }
        let advice =
            Advice::all(cluster, &decision, decision.best().map(|(best, _)| best), step_time).await;
        paragraphs.extend(advice.into_iter().map(|advice| advice.text));
        paragraphs.extend(Advice::ideas(cluster, &decision).await.iter().map(with_settings));
        let gap =
            scenario.rates().dashboard.and_then(|seen| dashboard::gap(cluster, &decision, seen));
        paragraphs.extend(gap.map(|gap| gap.in_words()));
        paragraphs.extend(purchases(scenario, &decision, &pace.part(1, 2)).await);
        Explanation::new(&headline, vec![strategies(cluster, &decision)], paragraphs)
    })
}

/// The text of `advice`, and the inputs that try it.
fn with_settings(advice: &Advice) -> String {
    let setting =
        |&(input, value): &(Input, Value)| format!("{}={}", input.spec().key, input.write(value));
    format!(
        "{} To try it, set {}.",
        advice.text,
        advice.changes.iter().map(setting).collect::<Vec<_>>().join(" and ")
    )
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

/// The strategies from the best down. It is empty if none trains.
fn strategies(cluster: &Cluster, decision: &Decision) -> Sheet {
    let mut columns = Vec::from(COLUMNS);
    columns.retain(|&column| column == Column::Period || column.is_telling(cluster, decision));
    let mut table = strategy_table(cluster, decision, &columns);
    // A terminal has no room for what each name means.
    table.rows.iter_mut().for_each(|row| row[0].note.clear());
    let ranking = if decision.best().is_some() { decision.ranking() } else { Vec::new() };
    Sheet { rows: ranking.into_iter().map(|index| table.rows[index].clone()).collect(), ..table }
}
