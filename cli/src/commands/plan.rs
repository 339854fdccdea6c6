//! `sparewise plan`.

use sparewise_core::Scenario;
use sparewise_core::export::{Cell, Sheet};
use sparewise_core::plan::{Decision, full_report};
use sparewise_core::scenario::Strategy;
use sparewise_core::units::format::{percent, signed, whole};
use sparewise_core::wording::{Advice, Figure, Rounded, Summary, Words, caveats, figures, reading};

use crate::outcome::Outcome;
use crate::{output, progress};

pub fn run(scenario: Scenario, json: bool, page: &str) -> Outcome {
    if json {
        return output::json(&progress::run("Planning", async move |pace| {
            full_report(scenario.cluster(), &pace).await
        }));
    }
    let link = format!("{page}{}", scenario.to_link());
    Ok(progress::run("Planning", async move |pace| {
        let (cluster, step_time) = (scenario.cluster(), scenario.protocol().step_time);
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
        output::answer(&headline, &paragraphs, &strategies(Words::new(cluster), &decision), &link)
    }))
}

fn strategies(words: Words, decision: &Decision) -> Sheet {
    let plan = &decision.plan;
    let spares = words.spares_heading(words.blocks(plan.strategies.iter().map(Strategy::from)));
    let mut sheet =
        Sheet::new(&["Strategy", "Goodput", "vs best", &spares, "ETTR", "CETT", "Saves every"]);
    let Some(best) = plan.best.map(|best| decision.spread(best)) else { return sheet };
    for index in plan.ranking() {
        let report = &plan.strategies[index];
        let mut cells = vec![Cell::text(words.name(&report.into()))];
        match &report.performance {
            Some(job) => cells.extend([
                Cell::valued(job.goodput, Rounded::like(best.goodput, job.goodput, Rounded::count)),
                Cell::number(job.goodput / best.goodput.mean - 1.0, |change| {
                    signed(change, percent)
                }),
                Cell::number(job.reserved_blocks, whole),
                Cell::valued(job.ettr, Rounded::like(best.ettr, job.ettr, Rounded::share)),
                Cell::valued(job.cett, Rounded::like(best.cett, job.cett, Rounded::share)),
                Cell::text(job.checkpoint_period.to_string()),
            ]),
            None => cells.push(Cell::text(words.reason(report).unwrap_or_default())),
        }
        sheet.rows.push(cells);
    }
    sheet
}
