//! The formula against the simulation, for every strategy.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::math::Scale;
use sparewise_core::scenario::{Cluster, Strategy};
use sparewise_core::simulation::{Comparison, Study};
use sparewise_core::units::format::{fine_percent, signed};

use super::request::Simulated;
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::{App, Background, Stage, use_app};
use crate::views::shared::{count, fine_share, named, strategy_row};
use crate::widgets::{
    Card, CardChart, CardTable, Headline, Hint, Progress, ResultTable, Row, Verdict,
};
use sparewise_core::wording::{Words, agreement};

pub(super) struct Findings {
    comparisons: Vec<Comparison>,
    verdict: Verdict,
}

impl Findings {
    /// What `study` has found, once every strategy has an interval.
    fn of(Simulated { cluster, settings, .. }: &Simulated, study: &Study) -> Option<Self> {
        study
            .comparisons
            .iter()
            .all(|comparison| comparison.simulated.half_width().is_finite())
            .then(|| {
                let (headline, detail) = agreement(study, cluster, settings);
                Self {
                    comparisons: study.comparisons.clone(),
                    verdict: Verdict::new(headline, detail),
                }
            })
    }

    fn chart(&self, cluster: &Cluster) -> Chart {
        let mut marks = Vec::new();
        let mut levels = Vec::new();
        for (place, comparison) in (0_u32..).map(f64::from).zip(&self.comparisons) {
            let mean = comparison.simulated.mean();
            let half = comparison.simulated.half_width();
            marks.push(Mark::Ring(Ink::Text, (place - 0.08, comparison.formula)));
            marks.push(Mark::Interval(Ink::Strategy(comparison.index), (place + 0.08, mean), half));
            levels.extend([comparison.formula, mean - half, mean + half]);
        }
        let x =
            Ruler::new("", Scale::linear(-0.5, self.comparisons.len() as f64 - 0.5), Labels::None);
        let names = self.comparisons.iter().map(|comparison| {
            (Ink::Strategy(comparison.index), named(cluster, &(&comparison.report).into()))
        });
        let chart = Chart {
            legend: names.collect(),
            ..Chart::plot(x, Ruler::around("CETT", &levels, Labels::Percent), marks)
        };
        chart.with_legend(&[
            (Ink::Paper, "○ Formula"),
            (Ink::Paper, "● Simulation, with its 95% interval"),
        ])
    }

    fn table(&self, app: App, cluster: &Cluster) -> ResultTable {
        let mut table = ResultTable::new(&[
            "Strategy",
            "Formula's error",
            "Formula's CETT",
            "Simulation",
            "95% interval",
            "Replications",
        ]);
        for comparison @ Comparison { index, report, formula, simulated, .. } in &self.comparisons {
            let spares =
                report.performance.as_ref().map(|job| Words::new(cluster).spares(report, job));
            let cells = vec![
                Cell::text(named(cluster, &report.into())).noted(spares.unwrap_or_default()),
                Cell::valued(comparison.error(), signed(comparison.error(), fine_percent)),
                fine_share(*formula),
                fine_share(simulated.mean()),
                Cell::valued(
                    simulated.half_width(),
                    format!("±{}", fine_percent(simulated.half_width())),
                ),
                count(simulated.count()),
            ];
            let is_chosen =
                app.decided.focus.read().as_ref().is_some_and(|focus| focus.index == *index);
            let choice = Strategy::from(report).without_gains();
            let choose = move || app.navigate(|page| page.chosen = Some(choice));
            table.add_row(
                Row { is_chosen, on_choose: Some(Arc::new(choose)), ..strategy_row(*index) },
                cells,
            );
        }
        table
    }
}

pub(super) type Studying = Background<Simulated, Findings>;

pub(super) fn study(app: App) -> Studying {
    Background::new(
        move || Some(Simulated::new(app)),
        |Simulated { cluster, strategies, settings }| Study::new(cluster, strategies, settings),
        |asked, study, _| Findings::of(asked, study),
    )
}

/// The card of `study`, under its verdict if it `leads` the view.
#[component]
pub(super) fn StudySection(study: Studying, leads: bool) -> impl IntoView {
    let app = use_app();
    let verdict = move || match (study.finished(), study.control.stage()) {
        (Some(found), _) => found.value.verdict.clone(),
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
        {leads.then(|| view! { <Headline verdict /> })}
        <Progress label="Simulation" work=study.control.joined(app.decided.work) />
        <Card title="Formula against simulation" work=study.control>
            {(!leads).then(|| view! { <Hint text=move || verdict().sentence() /> })}
            <CardChart height=220.0 chart=move || study.latest().map(|found| found.value.chart(&found.request.cluster)) />
            <CardTable table />
        </Card>
    }
}
