//! The formula against the simulation, for every strategy.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::export::Cell;
use sparewise_core::input::{Input, Section};
use sparewise_core::math::Scale;
use sparewise_core::scenario::{Inputs, Strategy};
use sparewise_core::simulation::{Comparison, Ranking, Study};
use sparewise_core::units::format::{fine_percent, percent, signed, whole};

use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::{Background, Stage, app};
use crate::views::shared::{count, fine_share, strategy_cell, strategy_row};
use crate::widgets::{Answer, Card, Row, Table, answer, group, progress};

/// Past this relative error, the formula is said to be off.
const AGREEMENT: f64 = 0.01;

struct Findings {
    comparisons: Vec<Comparison>,
    ranking: Ranking,
    largest_error: f64,
    events: f64,
    shortened: bool,
}

impl Findings {
    /// What `study` has found, once every strategy has an interval.
    fn of(study: &Study) -> Option<Self> {
        study
            .comparisons
            .iter()
            .all(|comparison| comparison.simulated.half_width().is_finite())
            .then(|| Self {
                comparisons: study.comparisons.clone(),
                ranking: study.ranking(),
                largest_error: study.largest_error(),
                events: study.events,
                shortened: study.is_shortened(),
            })
    }

    fn verdict(&self, scenario: &Scenario) -> Answer {
        let name = |index: usize| Strategy::from(&self.comparisons[index].report).name();
        // Rounded up, so that "within" is true.
        let error = percent((self.largest_error * 1000.0).ceil().max(1.0) / 1000.0);
        let agreement = match self.largest_error {
            ..=AGREEMENT => format!("The formula is within {error} of the simulation"),
            ..10.0 => format!("The formula is up to {error} away from the simulation"),
            _ => "The formula is far from the simulation".into(),
        };
        let ranking = match self.ranking {
            Ranking::Holds if self.comparisons.len() == 1 => String::new(),
            Ranking::Holds => ", and the best strategy holds".into(),
            Ranking::Tied(first, second) => {
                format!("; {} and {} cannot be told apart", name(first), name(second))
            }
            Ranking::Overturned(leader) => format!(", and {} does best in it", name(leader)),
        };
        let relaxed = |input: &Input| {
            (Section::Repairs..=Section::Bursts).contains(&input.spec().section)
                && scenario.value(*input) != input.spec().default
        };
        let notes = [
            (self.shortened, "The event budget ran out before the precision was reached."),
            (
                Input::ALL.iter().any(relaxed),
                "The simulation includes settings that the formula leaves out.",
            ),
            (
                !scenario.is_on(Input::Model) && !scenario.is_on(Input::Hardware),
                "This sets the published model against real trays and racks, which the refined model follows more closely.",
            ),
        ];
        let notes: Vec<&str> =
            notes.iter().filter(|(applies, _)| *applies).map(|(_, note)| *note).collect();
        Answer::new(
            agreement + &ranking,
            format!(
                "From {} events, with seed {}. {}",
                whole(self.events),
                scenario.count(Input::Seed),
                notes.join(" ")
            ),
        )
    }

    fn chart(&self) -> Chart {
        let (mut marks, mut levels) = (Vec::new(), Vec::new());
        for (place, comparison) in (0_u32..).map(f64::from).zip(&self.comparisons) {
            let (mean, half) = (comparison.simulated.mean(), comparison.simulated.half_width());
            marks.push(Mark::Ring(Ink::Text, (place - 0.08, comparison.formula)));
            marks.push(Mark::Interval(Ink::Strategy(comparison.index), (place + 0.08, mean), half));
            levels.extend([comparison.formula, mean - half, mean + half]);
        }
        let names = self
            .comparisons
            .iter()
            .map(|comparison| Strategy::from(&comparison.report).name())
            .collect();
        let x = Ruler::new(
            "",
            Scale::linear(-0.5, self.comparisons.len() as f64 - 0.5),
            Labels::Names(names),
        );
        Chart::plot(x, Ruler::around("CETT", &levels, Labels::Percent), marks).with_legend(&[
            (Ink::Paper, "○ Formula"),
            (Ink::Paper, "● Simulation, with its 95% interval"),
        ])
    }

    fn table(&self) -> Table {
        let app = app();
        let mut table = Table::new(&[
            "Strategy",
            "Formula",
            "Simulation",
            "95% interval",
            "Formula's error",
            "Replications",
        ]);
        for comparison @ Comparison { index, report, formula, simulated } in &self.comparisons {
            let cells = vec![
                strategy_cell(&report.into()),
                fine_share(*formula),
                fine_share(simulated.mean()),
                Cell::valued(
                    simulated.half_width(),
                    format!("±{}", fine_percent(simulated.half_width())),
                ),
                Cell::valued(comparison.error(), signed(comparison.error(), fine_percent)),
                count(simulated.count()),
            ];
            let (is_chosen, choice) = (
                app.focus.read().as_ref().is_some_and(|focus| focus.index == *index),
                (report.block_gpus, report.spare_gpus),
            );
            let choose = move || app.document.update(|document| document.chosen = Some(choice));
            table.add_row(
                Row { choice: Some((is_chosen, Arc::new(choose))), ..strategy_row(*index) },
                cells,
            );
        }
        table
    }
}

pub(super) fn section(scenario: Memo<Scenario>) -> AnyView {
    let findings = Background::new(move || {
        Some(
            Study::new(&scenario.read())
                .map(|study| (study, |study: &mut Study, _| Findings::of(study)))
                .map_err(|refusal| refusal.to_string()),
        )
    });
    let verdict = move || match (findings.control.stage.get(), findings.get()) {
        (Stage::Done, Some(findings)) => findings.verdict(&scenario.read()),
        (Stage::Refused(_), _) => Answer::new("This scenario cannot be simulated", ""),
        (Stage::Cancelled, _) => Answer::new(
            "The simulation was cancelled",
            "It stopped before it reached the precision.",
        ),
        _ => Answer::new(
            "Simulating the cluster…",
            "Every failure and repair is drawn at random, until each CETT is known to the precision.",
        ),
    };
    let rows = move || findings.get().map(|findings| findings.table()).unwrap_or_default();
    let card = Card::new("Formula against simulation")
        .chart(220.0, move || Some(findings.get()?.chart()))
        .open_table(rows);
    group("view", [answer(verdict), progress("Simulation", findings.control), card.view()])
}
