//! `sparewise plan`.

use sparewise_core::Scenario;
use sparewise_core::export::Sheet;
use sparewise_core::input::{Input, Value};
use sparewise_core::pace::Pace;
use sparewise_core::plan::allocation::Allocation;
use sparewise_core::plan::sizing::Sizing;
use sparewise_core::plan::{Decision, full_report};
use sparewise_core::run::dashboard;
use sparewise_core::scenario::Cluster;
use sparewise_core::wording::{
    Advice, Column, Figure, Summary, allocation, caveats, figures, reading, sizing, strategy_table,
};

use crate::outcome::Outcome;
use crate::{output, progress};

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

pub fn run(scenario: Scenario, json: bool, page: &str) -> Outcome {
    if json {
        return output::json(&progress::run("Planning", async move |pace| {
            full_report(&scenario, &pace).await
        }));
    }
    let link = format!("{page}{}", scenario.to_link());
    Ok(progress::run("Planning", async move |pace| {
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
                caveats(&scenario)
            ));
        }
        let advice =
            Advice::all(cluster, &decision, decision.best().map(|(best, _)| best), step_time).await;
        paragraphs.extend(advice.into_iter().map(|advice| advice.text));
        paragraphs.extend(Advice::ideas(cluster, &decision).await.iter().map(with_settings));
        let gap =
            scenario.rates().dashboard.and_then(|seen| dashboard::gap(cluster, &decision, seen));
        paragraphs.extend(gap.map(|gap| gap.in_words()));
        paragraphs.extend(purchases(&scenario, &decision, &pace.part(1, 2)).await);
        output::answer(&headline, &paragraphs, &[strategies(cluster, &decision)], &link)
    }))
}

/// The text of `advice`, and the flags that try it.
fn with_settings(advice: &Advice) -> String {
    let flag = |&(input, value): &(Input, Value)| {
        format!("--set {}={}", input.spec().key, input.write(value))
    };
    format!(
        "{} Try it with {}.",
        advice.text,
        advice.changes.iter().map(flag).collect::<Vec<_>>().join(" ")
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
