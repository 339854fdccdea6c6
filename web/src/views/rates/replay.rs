//! The model against the log: how often a number of spares fell short.

use leptos::prelude::*;
use sparewise_core::fleet::log::{ByMethod, Replay};
use sparewise_core::math::Scale;
use sparewise_core::units::format::{fixed, whole};

use super::log_source::LogSource;
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::views::shared::{count, fine_share};
use crate::widgets::{Card, CardChart, CardTable, Hint, ResultTable};
use sparewise_core::wording::logs::COVER;

const OBSERVED: (Ink, &str) = (Ink::Text, "Observed");
const INDEPENDENT: (Ink, &str) = (Ink::Slice(1), "Independent failures");
const DRIFTING: (Ink, &str) = (Ink::Accent, "With drift");

#[component]
pub(super) fn ReplayCard(source: LogSource) -> impl IntoView {
    view! {
        <Card title="The model against the log" work=source.import.control>
            <Hint text=move || source.with_downtime(|down, _| verdict(&down.replay)) />
            <CardChart height=240.0 chart=move || source.with_downtime(|down, _| chart(&down.replay)) />
            <CardTable folded=true table=move || source.with_downtime(|down, _| table(&down.replay)) />
        </Card>
    }
}

fn verdict(replay: &Replay) -> String {
    let spares = replay.spares_for(COVER);
    format!(
        "For 99% of this log, independent failures would call for {}, and the drift of {} that is fitted to it for {}. \
         A fit is bound to resemble its own log, so this says little about the time to come.",
        whole(spares.independent),
        fixed(replay.drift, 2),
        whole(spares.drifting)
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
    let x = Ruler::new("Spare nodes held", Scale::linear(0.0, last), Labels::Counts);
    let y = Ruler::new(
        "Share of time short of spares",
        Scale::logarithmic(0.001, 1.0),
        Labels::Percent,
    );
    Some(Chart::plot(x, y, marks).with_legend(&[OBSERVED, INDEPENDENT, DRIFTING]))
}

fn table(replay: &Replay) -> ResultTable {
    let mut table = ResultTable::new(&["Spare nodes held", OBSERVED.1, INDEPENDENT.1, DRIFTING.1]);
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
