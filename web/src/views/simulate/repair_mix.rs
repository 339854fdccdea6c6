//! The paper's Figure 6: the formula's error when repairs are of two kinds.

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::math::Scale;
use sparewise_core::scenario::Inputs;
use sparewise_core::simulation::{MixPoint, RepairMix};
use sparewise_core::units::format::{fine_percent, signed};

use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::{Background, app};
use crate::views::shared::{fine_share, share};
use crate::widgets::{Card, Table, fold, group, hint, progress};

const PROCESSES: [(Ink, &str); 2] =
    [(Ink::Accent, "One composite process"), (Ink::Slice(1), "Two separate processes")];

pub(super) fn section(scenario: Memo<Scenario>) -> AnyView {
    group(
        "extra",
        [fold(
            "Is one mean time to repair enough?",
            false,
            || "The paper's Figure 6".into(),
            move || card(scenario),
        )],
    )
}

fn card(scenario: Memo<Scenario>) -> AnyView {
    let app = app();
    let points = Background::new(move || {
        let mix = RepairMix::new(&scenario.read(), app.focus.get()?.strategy);
        Some(
            mix.map(|mix| (mix, |mix: &mut RepairMix, _| Some(mix.points.clone())))
                .map_err(|refusal| refusal.to_string()),
        )
    });
    let all =
        move || points.get().map(|points| Vec::<MixPoint>::clone(&points)).unwrap_or_default();
    let largest = move || all().iter().map(|point| point.error.abs()).fold(0.0, f64::max);
    let about = move || {
        let (automatic, ticket) =
            (scenario.read().shown(Input::AutoRepair), scenario.read().shown(Input::Mttr));
        format!(
            "A share ε of repairs takes {automatic}, and the rest {ticket}. The formula sees only their mean, and is off by at most {}.",
            fine_percent(largest())
        )
    };
    let chart = move || {
        let mark = |point: &MixPoint| {
            let aside = if point.separate { 0.008 } else { -0.008 };
            Mark::Interval(
                PROCESSES[usize::from(point.separate)].0,
                (point.automatic_share + aside, point.error),
                point.half_width,
            )
        };
        let reach = (largest() * 1.3).max(0.01);
        let x = Ruler::new("Repaired automatically, ε", Scale::linear(-0.03, 1.0), Labels::Percent);
        Some(
            Chart::plot(
                x,
                Ruler::new("Formula's error", Scale::linear(-reach, reach), Labels::Percent),
                all().iter().map(mark).collect(),
            )
            .with_legend(&PROCESSES),
        )
    };
    let table = move || {
        let mut table = Table::new(&["Repairs", "ε", "Formula's error", "95% half-width"]);
        for point in all() {
            let error = Cell::valued(point.error, signed(point.error, fine_percent));
            table.add([
                Cell::text(PROCESSES[usize::from(point.separate)].1),
                share(point.automatic_share),
                error,
                fine_share(point.half_width),
            ]);
        }
        table
    };
    Card::new("Error against the mix of repairs")
        .with(hint(about))
        .with(progress("Repair mixes", points.control))
        .chart(220.0, chart)
        .table(table)
        .view()
}
