//! Which timeout is safe?

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::math::Scale;
use sparewise_core::protocol::Parameters;
use sparewise_core::units::format::fine_percent;

use crate::charts::{Chart, Ink, Labels, Mark, Point, Ruler};
use crate::views::shared::{fine_share, time};
use crate::widgets::{Card, Table, hint};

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

pub(super) fn card(system: Memo<Option<Parameters>>) -> AnyView {
    let verdict = move || {
        let Some(system) = system.get() else { return String::new() };
        let yours = if system.timeout == Time::NEVER {
            "You have none.".into()
        } else {
            format!(
                "Yours, {}, skips {}.",
                system.timeout,
                fine_percent(system.skip_chance(system.timeout))
            )
        };
        let (safe, mean) = (system.timeout_for(SAFE), system.mean_coordination());
        format!(
            "A timeout of {safe} skips one checkpoint in a thousand. {yours} The slowest node takes {mean} on average, and a request that meets the application's own I/O waits up to {} more.",
            system.application_io_time()
        )
    };
    let chart = move || {
        let system = system.get()?;
        let (line, safe) = (curve(&system), (system.timeout_for(SAFE).seconds(), SAFE));
        let x =
            Ruler::new("Timeout", Scale::linear(line.first()?.0, line.last()?.0), Labels::Times);
        let mut marks = vec![
            Mark::Line(Ink::Accent, line),
            Mark::Dot(Ink::Accent, safe),
            Mark::Note(safe, "One in a thousand".into()),
        ];
        marks.extend(
            (0.0..=1.0)
                .contains(&x.scale.position(system.timeout.seconds()))
                .then(|| Mark::Upright(system.timeout.seconds(), "Yours".into())),
        );
        let y = Ruler::new("Checkpoints skipped", Scale::linear(0.0, 1.0), Labels::Percent);
        Some(
            Chart::plot(x, y, marks)
                .with_legend(&[(Ink::Accent, "Chance that the slowest node is late")]),
        )
    };
    let table = move || {
        let mut table = Table::new(&["Timeout", "Checkpoints skipped"]);
        for (timeout, chance) in system.get().iter().flat_map(curve).step_by(4) {
            table.add([time(Time::from_seconds(timeout)), fine_share(chance)]);
        }
        table
    };
    Card::new("Which timeout is safe?").with(hint(verdict)).chart(200.0, chart).table(table).view()
}
