//! The model against the log: how often a number of spares fell short.

use leptos::prelude::*;
use sparewise_core::fleet::log::{ByMethod, Replay, Summary};
use sparewise_core::input::{Input, Value};
use sparewise_core::math::Scale;
use sparewise_core::units::format::fixed;
use sparewise_core::wording::Words;

use super::log_source::LogSource;
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::use_app;
use crate::views::shared::{count, fine_share, settings};
use crate::widgets::{ApplyButton, Card, CardChart, CardTable, Hint, ResultTable};

/// The share of time that spares are asked to cover.
pub(super) const COVER: f64 = 0.99;
/// Fewer outages than this say little about a 99th percentile, or about drift.
pub(super) const FEW_OUTAGES: u32 = 30;

const OBSERVED: (Ink, &str) = (Ink::Text, "Observed");
const INDEPENDENT: (Ink, &str) = (Ink::Slice(1), "Independent failures");
const DRIFTING: (Ink, &str) = (Ink::Accent, "With drift");

#[component]
pub(super) fn ReplayCard(source: LogSource) -> impl IntoView {
    let app = use_app();
    let apply = move || _ = source.findings().inspect(|found| app.apply(&carried(&found.summary)));
    view! {
        <Card title="The model against the log" work=source.import.control>
            <CardChart height=240.0 chart=move || chart(&source.findings()?.summary.replay) />
            <div class="row">
                <ApplyButton class="primary" on_press=apply />
                <Hint text=move || source.findings().map(|found| about(app.words.get(), &found.summary)).unwrap_or_default() />
            </div>
            <CardTable folded=true table=move || source.findings().map(|found| table(&found.summary.replay)).unwrap_or_default() />
        </Card>
    }
}

/// What "Use in scenario" sets.
fn carried(summary: &Summary) -> Vec<(Input, Value)> {
    let failures = summary.observation.failures;
    if failures == 0 {
        return Vec::new();
    }
    let mut values = vec![Input::TrayMtbf.near(summary.observation.mtbf(), 4)];
    values.extend(summary.censored_mean_repair().map(|mean| Input::Mttr.near(mean, 4)));
    values.extend((failures >= FEW_OUTAGES).then(|| Input::Drift.near(summary.replay.drift, 2)));
    values
}

fn about(words: Words, summary: &Summary) -> String {
    format!(
        "The fitted drift is {}. {}",
        fixed(summary.replay.drift, 2),
        settings(words, &carried(summary))
    )
}

/// The numbers of spares that are shown.
fn counts(replay: &Replay) -> impl Iterator<Item = u32> {
    let ByMethod { observed, independent, drifting } = replay.spares_for(0.997);
    let last = replay.peak().max(observed).max(independent).max(drifting) + 1;
    (0..=last).step_by(last.div_ceil(100) as usize)
}

fn chart(replay: &Replay) -> Option<Chart> {
    let line = |(ink, _): (Ink, &str), method: fn(ByMethod<f64>) -> f64| {
        Mark::Line(
            ink,
            counts(replay)
                .map(|spares| (spares.into(), method(replay.short(spares)).max(1e-5)))
                .collect(),
        )
    };
    let last = f64::from(counts(replay).last()?);
    let marks = vec![
        Mark::Dashed(Ink::Muted, vec![(0.0, 1.0 - COVER), (last, 1.0 - COVER)]),
        line(INDEPENDENT, |short| short.independent),
        line(DRIFTING, |short| short.drifting),
        line(OBSERVED, |short| short.observed),
    ];
    let x = Ruler::new("Spare units held", Scale::linear(0.0, last), Labels::Counts);
    let y = Ruler::new(
        "Share of time short of spares",
        Scale::logarithmic(0.001, 1.0),
        Labels::Percent,
    );
    Some(Chart::plot(x, y, marks).with_legend(&[OBSERVED, INDEPENDENT, DRIFTING]))
}

fn table(replay: &Replay) -> ResultTable {
    let mut table = ResultTable::new(&["Spare units held", OBSERVED.1, INDEPENDENT.1, DRIFTING.1]);
    for spares in counts(replay) {
        let ByMethod { observed, independent, drifting } = replay.short(spares);
        table.add([
            count(spares),
            fine_share(observed),
            fine_share(independent),
            fine_share(drifting),
        ]);
    }
    table
}
