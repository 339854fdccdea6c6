//! The plan's formulas beside a simulation.

use alloc::string::ToString;
use alloc::{format, vec};

use super::{Answer, Error, Explanation, Work};
use crate::document::{Document, View};
use crate::export::{Cell, Sheet};
use crate::pace::{Pace, pause};
use crate::plan::Decision;
use crate::scenario::Scenario;
use crate::simulation::{Simulation, Study};
use crate::task::{Status, Task};
use crate::units::format::{fine_percent, signed};
use crate::wording::{Words, agreement};

/// Simulates every failure under each strategy of the plan. The scenario's `seed` fixes the result.
///
/// # Errors
/// The simulation would take too many events.
///
/// ```
/// # use sparewise_core::{Scenario, simulate};
/// let scenario = Scenario::from_link("#v=1&strategies=72-8&model=refined&precision=0.01")?;
/// let simulation = simulate(&scenario).finish()?.report;
/// let strategy = &simulation.strategies[0];
/// assert!((strategy.cett - strategy.formula_cett).abs() < 0.01);
/// # Ok::<(), sparewise_core::Error>(())
/// ```
pub fn simulate(scenario: &Scenario) -> Work<'_, Result<Answer<Simulation>, Error>> {
    Work::new(async move |pace| {
        let cluster = scenario.cluster();
        let settings = scenario.simulation();
        let decision = Decision::new(cluster, &Pace::default()).await;
        let mut study = Study::new(cluster, &decision.strategies, settings)
            .map_err(|refusal| Error::new(refusal.to_string()))?;
        while study.step() == Status::Working {
            pace.reach(study.progress());
            pause().await;
        }
        let (headline, detail) = agreement(&study, cluster, settings);
        let table = comparisons(&study, Words::new(cluster));
        let mut document = Document { scenario: scenario.clone(), ..Document::default() };
        document.page.view = View::Simulate;
        let mut answer = Answer::new(
            Simulation::new(&study, &decision.strategies),
            Explanation::new(&headline, vec![table], vec![detail]),
            scenario.clone(),
        );
        answer.link = document.to_link();
        let cut_short = "The event budget ran out before the precision was reached.";
        Ok(answer.noting(study.is_shortened().then(|| cut_short.into())))
    })
}

fn comparisons(study: &Study, words: Words) -> Sheet {
    let mut sheet = Sheet::new(&[
        "Strategy",
        "Formula's CETT",
        "Simulation",
        "95% interval",
        "Formula's error",
    ]);
    for comparison in &study.comparisons {
        sheet.rows.push(vec![
            Cell::text(words.with_spares(&comparison.report)),
            Cell::number(comparison.formula, fine_percent),
            Cell::number(comparison.simulated.mean(), fine_percent),
            Cell::number(comparison.simulated.half_width(), |half| {
                format!("±{}", fine_percent(half))
            }),
            Cell::number(comparison.error(), |error| signed(error, fine_percent)),
        ]);
    }
    sheet
}
