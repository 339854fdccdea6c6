//! Which timeout is safe?

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::math::Scale;
use sparewise_core::protocol::Parameters;
use sparewise_core::units::format::fine_percent;

use crate::charts::{Chart, Ink, Labels, Mark, Point, Ruler};
use crate::views::shared::{fine_share, time};
use crate::widgets::{Card, CardChart, CardTable, Hint, ResultTable};

/// A timeout is called safe when it skips this share of checkpoints.
const SAFE: f64 = 0.001;

/// Timeouts in seconds, from one that nearly always skips to one that nearly never does, with their chances.
fn curve(system: &Parameters) -> Vec<Point> {
    let scale = Scale::linear(
        system.timeout_for(0.9999).seconds() * 0.8,
        system.timeout_for(SAFE / 10.0).seconds() * 1.1,
    );
    (0..=60)
        .map(|step| scale.value(f64::from(step) / 60.0))
        .map(|timeout| (timeout, system.skip_chance(Time::from_seconds(timeout))))
        .collect()
}

#[component]
pub(super) fn TimeoutCard(system: Memo<Option<Parameters>>) -> impl IntoView {
    view! {
        <Card title="Which timeout is safe?">
            <Hint text=move || system.read().as_ref().map(verdict).unwrap_or_default() />
            <CardChart height=200.0 chart=move || system.read().as_ref().and_then(chart) />
            <CardTable folded=true table=move || system.read().as_ref().map(table).unwrap_or_default() />
        </Card>
    }
}

fn verdict(system: &Parameters) -> String {
    let yours = match system.timeout {
        Some(timeout) => {
            format!(
                "The present one, {timeout}, skips {}.",
                fine_percent(system.skip_chance(timeout))
            )
        }
        None => "There is none now.".into(),
    };
    let safe = system.timeout_for(SAFE);
    let mean = system.mean_coordination();
    format!(
        "With the protocol's time to quiesce and its timeout, which are assumed until you set them: a timeout of {safe} skips one checkpoint in a thousand. {yours} The slowest node takes {mean} on average, and a request that meets the application's own I/O waits up to {} more.",
        system.application_io_time()
    )
}

fn chart(system: &Parameters) -> Option<Chart> {
    let line = curve(system);
    let safe = (system.timeout_for(SAFE).seconds(), SAFE);
    let x = Ruler::new("Timeout", Scale::linear(line.first()?.0, line.last()?.0), Labels::Times);
    let mut marks = vec![
        Mark::Line(Ink::Accent, line),
        Mark::Dot(Ink::Accent, safe),
        Mark::Note(safe, "One in a thousand".into()),
    ];
    let yours = system
        .timeout
        .map(Time::seconds)
        .filter(|&yours| (0.0..=1.0).contains(&x.scale.position(yours)));
    marks.extend(yours.map(|yours| Mark::Upright(yours, "Now".into())));
    let y = Ruler::new("Checkpoints skipped", Scale::linear(0.0, 1.0), Labels::Percent);
    Some(
        Chart::plot(x, y, marks)
            .with_legend(&[(Ink::Accent, "Chance that the slowest node is late")]),
    )
}

fn table(system: &Parameters) -> ResultTable {
    let mut table = ResultTable::new(&["Timeout", "Checkpoints skipped"]);
    for (timeout, chance) in curve(system).into_iter().step_by(4) {
        table.add([time(Time::from_seconds(timeout)), fine_share(chance)]);
    }
    table
}
