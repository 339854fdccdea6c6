//! The plan in money and days.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::plan::money::{Budget, time_to_finish};
use sparewise_core::scenario::Cluster;
use sparewise_core::units::format::money;
use sparewise_core::wording::gains_note;
use sparewise_core::{Plan, Scenario};

use crate::state::{Focus, use_app};
use crate::views::shared::{
    MoneyFold, count, days, fine_share, money_change, named, strategy_cell, strategy_row,
};
use crate::widgets::{Card, CardTable, Hint, ResultTable};

#[component]
pub(super) fn MoneySection() -> impl IntoView {
    view! { <div class="extra"><MoneyFold results=MoneyCards /></div> }
}

#[component]
fn MoneyCards() -> impl IntoView {
    let app = use_app();
    let budget = move || Budget::new(&app.cluster.read(), &app.project());
    let has_length = move || app.project().job_length.is_some();
    let slices = move || {
        app.focus
            .get()
            .zip(budget())
            .map(|(focus, budget)| by_slice(&app.cluster.read(), &app.plan.read(), &focus, budget))
            .unwrap_or_default()
    };
    view! {
        <div class="pair">
            <Show when=move || budget().is_some() || has_length()>
                <Card title="Each strategy">
                    <CardTable table=move || by_strategy(&app.document.read().scenario, &app.plan.read()) />
                    <Hint text="A difference in money is the work lost, priced at what work costs under the best strategy." />
                    <Hint text=move || app.plan.read().best().and_then(|(best, _)| gains_note(best)).unwrap_or_default() />
                </Card>
            </Show>
            <Show when=move || budget().is_some()>
                <Card title="The yearly cost of each slice"><CardTable table=slices /></Card>
            </Show>
        </div>
    }
}

fn by_strategy(scenario: &Scenario, plan: &Plan) -> ResultTable {
    let (budget, best) = (
        Budget::new(scenario.cluster(), scenario.project()),
        plan.best().map_or(0.0, |(best, _)| best.goodput()),
    );
    let mut columns = vec!["Strategy", "Goodput"];
    columns.extend(scenario.project().job_length.map(|_| "Days to finish"));
    columns.extend(budget.map(|_| "A year, vs best"));
    let mut table = ResultTable::new(&columns);
    for (index, report) in plan.strategies.iter().enumerate() {
        let mut cells =
            vec![strategy_cell(scenario.cluster(), &report.into()), count(report.goodput())];
        cells.extend(
            time_to_finish(scenario.cluster(), scenario.project(), report.goodput()).map(days),
        );
        cells.extend(budget.map(|budget| money_change(budget.worth(report.goodput(), best))));
        table.add_row(strategy_row(index), cells);
    }
    table
}

fn by_slice(cluster: &Cluster, plan: &Plan, focus: &Focus, budget: Budget) -> ResultTable {
    let mut table = ResultTable::new(&[
        &format!("With {}", named(cluster, &focus.strategy)),
        "Share",
        "A year",
    ]);
    let slices = super::breakdown::slices(cluster, plan);
    for (name, share) in slices
        .names()
        .zip(slices.shares(&focus.performance.breakdown))
        .chain([("All GPU time", 1.0)])
    {
        table.add([
            Cell::text(name),
            fine_share(share),
            Cell::number(budget.yearly_cost(share), money),
        ]);
    }
    table
}
