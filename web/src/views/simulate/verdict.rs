//! The formula against the simulation, for every strategy.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::math::Scale;
use sparewise_core::scenario::{Cluster, Hardware, Model, Strategy};
use sparewise_core::simulation::{Comparison, Ranking, Study};
use sparewise_core::units::format::{fine_percent, percent, signed, whole};

use super::request::Simulated;
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::{App, Background, Stage, use_app};
use crate::views::shared::{count, fine_share, named, strategy_cell, strategy_row};
use crate::widgets::{Card, CardChart, CardTable, Headline, Progress, ResultTable, Row, Verdict};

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

    fn verdict(&self, Simulated { cluster, settings }: &Simulated) -> Verdict {
        let name = |index: usize| named(cluster, &(&self.comparisons[index].report).into());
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
        let notes = [
            (self.shortened, "The event budget ran out before the precision was reached."),
            (
                settings.goes_beyond_formulas(),
                "The simulation includes settings that the formula leaves out.",
            ),
            (
                cluster.model == Model::Paper && settings.hardware == Hardware::Real,
                "This sets the published model against real trays and racks, which the refined model follows more closely.",
            ),
        ];
        let notes: Vec<&str> =
            notes.iter().filter(|(applies, _)| *applies).map(|(_, note)| *note).collect();
        Verdict::new(
            agreement + &ranking,
            format!(
                "From {} events, with seed {}. {}",
                whole(self.events),
                settings.seed,
                notes.join(" ")
            ),
        )
    }

    fn chart(&self, cluster: &Cluster) -> Chart {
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
            .map(|comparison| named(cluster, &(&comparison.report).into()))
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

    fn table(&self, app: App, cluster: &Cluster) -> ResultTable {
        let mut table = ResultTable::new(&[
            "Strategy",
            "Formula",
            "Simulation",
            "95% interval",
            "Formula's error",
            "Replications",
        ]);
        for comparison @ Comparison { index, report, formula, simulated } in &self.comparisons {
            let cells = vec![
                strategy_cell(cluster, &report.into()),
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
                Strategy::from(report).without_gains(),
            );
            let choose = move || app.navigate(|page| page.chosen = Some(choice));
            table.add_row(
                Row { is_chosen, on_choose: Some(Arc::new(choose)), ..strategy_row(*index) },
                cells,
            );
        }
        table
    }
}

#[component]
pub(super) fn StudySection() -> impl IntoView {
    let app = use_app();
    let study = Background::new(
        move || Some(Simulated::new(app)),
        |Simulated { cluster, settings }| Study::new(cluster, settings),
        |_, study, _| Findings::of(study),
    );
    let verdict = move || match (study.finished(), study.control.stage()) {
        (Some(found), _) => found.value.verdict(&found.request),
        (None, Stage::Refused(_)) => Verdict::new("This scenario cannot be simulated", ""),
        (None, Stage::Cancelled) => Verdict::new(
            "The simulation was cancelled",
            "It stopped before it reached the precision.",
        ),
        (None, Stage::Idle | Stage::Working(_) | Stage::Done) => Verdict::new(
            "Simulating the cluster…",
            "Every failure and repair is drawn at random, until each CETT is known to the precision.",
        ),
    };
    let table = move || {
        study
            .latest()
            .map(|found| found.value.table(app, &found.request.cluster))
            .unwrap_or_default()
    };
    view! {
        <Headline verdict />
        <Progress label="Simulation" work=study.control />
        <Card title="Formula against simulation" work=study.control>
            <CardChart height=220.0 chart=move || study.latest().map(|found| found.value.chart(&found.request.cluster)) />
            <CardTable table />
        </Card>
    }
}
