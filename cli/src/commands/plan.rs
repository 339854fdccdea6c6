//! `sparewise plan`.

use sparewise_core::Scenario;
use sparewise_core::export::Sheet;
use sparewise_core::plan::{Decision, full_report};
use sparewise_core::scenario::Cluster;
use sparewise_core::wording::{
    Advice, Column, Figure, Summary, caveats, figures, reading, strategy_table,
};

use crate::outcome::Outcome;
use crate::{output, progress};

/// As many as fit a terminal.
const COLUMNS: [Column; 6] = [
    Column::Goodput,
    Column::VersusBest,
    Column::HeldBack,
    Column::Ettr,
    Column::Cett,
    Column::Period,
];

pub fn run(scenario: Scenario, json: bool, page: &str) -> Outcome {
    if json {
        return output::json(&progress::run("Planning", async move |pace| {
            full_report(scenario.cluster(), &pace).await
        }));
    }
    let link = format!("{page}{}", scenario.to_link());
    Ok(progress::run("Planning", async move |pace| {
        let cluster = scenario.cluster();
        let step_time = scenario.protocol().step_time;
        let decision = Decision::new(cluster, &pace).await;
        let Summary { headline, remarks, trains } = Summary::new(cluster, &decision, step_time);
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
                reading(&decision, scenario.project()).unwrap_or_default(),
                caveats(&scenario)
            ));
        }
        let advice =
            Advice::all(cluster, &decision.plan, decision.best().map(|(best, _)| best), step_time)
                .await;
        paragraphs.extend(advice.into_iter().map(|advice| advice.text));
        output::answer(&headline, &paragraphs, &strategies(cluster, &decision), &link)
    }))
}

/// The strategies from the best down. It is empty if none trains.
fn strategies(cluster: &Cluster, decision: &Decision) -> Sheet {
    let mut table = strategy_table(cluster, decision, &COLUMNS);
    // A terminal has no room for what each name means.
    table.rows.iter_mut().for_each(|row| row[0].note.clear());
    let ranking = if decision.best().is_some() { decision.plan.ranking() } else { Vec::new() };
    Sheet { rows: ranking.into_iter().map(|index| table.rows[index].clone()).collect(), ..table }
}
