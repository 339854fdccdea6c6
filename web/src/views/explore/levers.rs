//! What to improve first.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::explore::Levers;
use sparewise_core::export::Cell;
use sparewise_core::input::{Input, Section, UNSET};
use sparewise_core::plan::money::{Budget, time_to_finish};

use crate::state::{Background, app};
use crate::views::shared::{change, count, days, money_change, strategy_cell};
use crate::widgets::{Card, Row, Table, field, fields, fold, group, hint};

pub(super) fn card() -> AnyView {
    let app = app();
    let scenario = app.sections(|section| section.feeds_plan() || section == Section::Explore);
    let levers = Background::new(move || {
        Some(Ok((Levers::new(&scenario.read()), |levers: &mut Levers, done: bool| {
            done.then(|| levers.clone())
        })))
    });

    let verdict = move || {
        let Some(levers) = levers.get() else { return String::new() };
        let Some(first) = levers.ranked.first().filter(|first| first.goodput > levers.baseline)
        else {
            return "No lever gains anything at this factor.".into();
        };
        let pinned = if app.value(Input::SpareBlocks) == UNSET {
            ""
        } else {
            " Your pinned spare blocks do not apply here."
        };
        format!(
            "{} gains the most. Strategy and spares are chosen again for each lever.{pinned}",
            first.input.spec().label
        )
    };
    let table = move || {
        let (Some(levers), scenario) = (levers.get(), app.scenario()) else {
            return Table::default();
        };
        let (budget, finish) =
            (Budget::new(&scenario), |goodput| time_to_finish(&scenario, goodput));
        let mut columns = vec!["Lever", "Change", "Goodput", "Gain"];
        columns.extend(budget.map(|_| "Worth a year"));
        columns.extend(finish(1.0).map(|_| "Days to finish"));
        columns.push("Best strategy then");
        let mut table = Table::new(&columns);
        for &lever in &levers.ranked {
            let name = Cell::text(lever.input.spec().label).noted(if lever.input == Input::Mttr {
                "as by round-the-clock cover"
            } else {
                ""
            });
            let step = Cell::text(format!(
                "{} → {}",
                lever.input.show(lever.from),
                lever.input.show(lever.to)
            ));
            let mut cells =
                vec![name, step, count(lever.goodput), change(lever.goodput, levers.baseline)];
            cells.extend(
                budget.map(|budget| money_change(budget.worth(lever.goodput, levers.baseline))),
            );
            cells.extend(finish(lever.goodput).map(days));
            cells.push(lever.strategy.as_ref().map_or_else(|| Cell::text("None"), strategy_cell));
            table.add_row(
                Row {
                    command: Some((
                        "Apply",
                        Arc::new(move || app.apply(&[(lever.input, lever.to)])),
                    )),
                    ..Row::default()
                },
                cells,
            );
        }
        table
    };
    let money = fold(
        "Money and days",
        untrack(|| app.value(Input::Price)) != UNSET,
        || "Add a price or a job's length".into(),
        || fields(Section::Money),
    );
    Card::new("What to improve first")
        .with(hint(verdict))
        .table(table)
        .with(group("fields", [field(Input::LeverFactor)]))
        .with(money)
        .view()
}
