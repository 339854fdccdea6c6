//! The plan in money and days. It stays folded until it is asked for.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::{Input, Section, UNSET};
use sparewise_core::plan::money::{Budget, time_to_finish};
use sparewise_core::units::format::money;

use crate::state::app;
use crate::views::shared::{count, days, fine_share, money_change, strategy_cell, strategy_row};
use crate::widgets::{Card, Table, fields, fold, group, hint, when};

pub fn section() -> AnyView {
    let app = app();
    let priced = move || app.value(Input::Price) != UNSET;
    let asked = move || priced() || app.value(Input::JobLength) != UNSET;
    let content = move || {
        let worth = || {
            "A difference in money is the work lost, priced at what work costs under the best strategy.".into()
        };
        let cards = [
            when(asked, move || {
                Card::new("Each strategy").table(by_strategy).with(hint(worth)).view()
            }),
            when(priced, || Card::new("The yearly cost of each slice").table(by_slice).view()),
        ];
        group("stack", [fields(Section::Money), group("pair", cards)])
    };
    group(
        "extra",
        [fold(
            "Money and days",
            untrack(asked),
            || "Add a price or a job's length".into(),
            content,
        )],
    )
}

fn by_strategy() -> Table {
    let app = app();
    let (scenario, plan) = (app.scenario(), app.plan.read());
    let (budget, best) =
        (Budget::new(&scenario), plan.best().map_or(0.0, |(best, _)| best.goodput()));
    let mut columns = vec!["Strategy", "Goodput"];
    columns.extend(time_to_finish(&scenario, best).map(|_| "Days to finish"));
    columns.extend(budget.map(|_| "A year, vs best"));
    let mut table = Table::new(&columns);
    for (index, report) in plan.strategies.iter().enumerate() {
        let mut cells = vec![strategy_cell(&report.into()), count(report.goodput())];
        cells.extend(time_to_finish(&scenario, report.goodput()).map(days));
        cells.extend(budget.map(|budget| money_change(budget.worth(report.goodput(), best))));
        table.add_row(strategy_row(index), cells);
    }
    table
}

fn by_slice() -> Table {
    let app = app();
    let Some((focus, budget)) = app.focus.get().zip(Budget::new(&app.scenario())) else {
        return Table::default();
    };
    let mut table = Table::new(&[&format!("With {}", focus.strategy.name()), "Share", "A year"]);
    for (name, share) in focus.performance.breakdown.slices().chain([("All GPU time", 1.0)]) {
        table.add([
            Cell::text(name),
            fine_share(share),
            Cell::number(budget.yearly_cost(share), money),
        ]);
    }
    table
}
