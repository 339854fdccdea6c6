//! `sparewise simulate`.

use sparewise_core::Scenario;
use sparewise_core::document::{Document, View};
use sparewise_core::export::{Cell, Sheet};
use sparewise_core::simulation::{Report, Study};
use sparewise_core::units::format::{fine_percent, signed};
use sparewise_core::wording::{Words, agreement};

use crate::outcome::Outcome;
use crate::{output, progress};

pub fn run(scenario: Scenario, json: bool, page: &str) -> Outcome {
    let cluster = scenario.cluster();
    let settings = scenario.simulation();
    let decision = progress::decide(cluster);
    let mut study = Study::new(cluster, &decision.strategies, settings)?;
    progress::finish("Simulating", &mut study);
    if json {
        if study.is_shortened() {
            output::tell("The event budget ran out before the precision was reached.");
        }
        return output::json(&Report::new(&study, &decision.strategies));
    }
    let words = Words::new(cluster);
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
    let (headline, detail) = agreement(&study, cluster, settings);
    let mut document = Document { scenario, ..Document::default() };
    document.page.view = View::Simulate;
    Ok(output::answer(&headline, &[detail], &[sheet], &format!("{page}{}", document.to_link())))
}
