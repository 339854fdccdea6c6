//! How many racks to buy for a job of a given size.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::{Input, Section, UNSET};
use sparewise_core::math::ranking;
use sparewise_core::plan::sizing::{Sizing, size};
use sparewise_core::scenario::Strategy;
use sparewise_core::units::format::{self, counted};

use crate::state::app;
use crate::views::shared::{count, described, fine_share, strategy_cell, strategy_row};
use crate::widgets::{Card, Row, Table, fields, fold, group, hint, when};

const COLUMNS: [&str; 8] = [
    "Strategy",
    "Job size",
    "Best value: racks per zone",
    "Goodput per GPU bought",
    "Unblocked",
    "Fewest racks for the target",
    "Its goodput per GPU",
    "Its unblocked",
];

pub fn section() -> AnyView {
    let app = app();
    let asked = move || app.value(Input::JobGpus) != UNSET;
    let content = move || group("stack", [fields(Section::Sizing), when(asked, card)]);
    group(
        "extra",
        [fold(
            "Size the cluster for a job",
            untrack(asked),
            || "How many racks should each zone have?".into(),
            content,
        )],
    )
}

fn card() -> AnyView {
    let app = app();
    let scenario = app.sections(|section| section.feeds_plan() || section == Section::Sizing);
    let sizings = Memo::new(move |_| {
        let sized = |strategy: Strategy| (strategy, size(&scenario.read(), &strategy));
        app.plan
            .read()
            .strategies
            .iter()
            .map(Strategy::from)
            .map(sized)
            .collect::<Vec<(Strategy, Option<Sizing>)>>()
    });
    let best = move || {
        let values: Vec<f64> = sizings
            .read()
            .iter()
            .map(|(_, sizing)| sizing.map_or(0.0, |sizing| sizing.best_value.goodput_per_gpu))
            .collect();
        ranking(&values).first().copied().filter(|&index| values[index] > 0.0)
    };
    let verdict = move || {
        let Some((strategy, Some(sizing))) = best().map(|index| sizings.read()[index]) else {
            return String::new();
        };
        let (purchase, target) =
            (sizing.best_value, Input::Unblocked.show(app.value(Input::Unblocked)));
        let fewest = sizing
            .meets_target
            .map_or_else(|| "no number of racks".into(), |fewest| counted(fewest.racks, "rack"));
        format!(
            "Buy {} per zone, {} GPUs in all, and use {}. Staying unblocked {target} of the time takes {fewest}.",
            counted(purchase.racks, "rack"),
            format::whole(purchase.gpus),
            described(&strategy),
        )
    };
    let table = move || {
        let mut table = Table::new(&COLUMNS);
        for (index, &(strategy, sizing)) in sizings.read().iter().enumerate() {
            let Some(sizing) = sizing else {
                table.add_row(
                    strategy_row(index),
                    vec![
                        strategy_cell(&strategy),
                        Cell::text("No cluster within the limits can run this job."),
                    ],
                );
                continue;
            };
            let mut cells = vec![strategy_cell(&strategy), count(sizing.job_gpus)];
            for purchase in [sizing.best_value].into_iter().chain(sizing.meets_target) {
                cells.extend([
                    count(purchase.racks),
                    Cell::number(purchase.goodput_per_gpu, |value| format::fixed(value, 3)),
                    fine_share(purchase.unblocked),
                ]);
            }
            cells.extend(
                sizing.meets_target.is_none().then(|| Cell::text("The target cannot be met.")),
            );
            let apply = move || app.apply(&[(Input::Racks, sizing.best_value.racks.into())]);
            let row = Row {
                badge: (best() == Some(index)).then_some("Best"),
                command: Some(("Use in scenario", Arc::new(apply))),
                ..strategy_row(index)
            };
            table.add_row(row, cells);
        }
        table
    };
    Card::new("Racks to buy").with(hint(verdict)).table(table).view()
}
