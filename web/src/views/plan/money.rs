//! The plan in money and days.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::plan::Decision;
use sparewise_core::plan::money::{Budget, days_to_finish, paid_gpus};
use sparewise_core::scenario::{Cluster, Project};
use sparewise_core::units::format::money;
use sparewise_core::wording::{Rounded, gains_note};

use crate::state::{Focus, use_app};
use crate::views::shared::{
    MoneyFold, like, named, slice_share, spanned, strategy_cell, strategy_row,
};
use crate::widgets::{Card, CardTable, Hint, ResultTable};

#[component]
pub(super) fn MoneySection() -> impl IntoView {
    view! { <div class="extra"><MoneyFold results=MoneyCards /></div> }
}

#[component]
fn MoneyCards() -> impl IntoView {
    let app = use_app();
    let budget = move || Budget::new(&app.decided.cluster.read(), &app.project());
    let has_length = move || app.project().job_length.is_some();
    let slices = move || {
        app.decided
            .focus
            .get()
            .zip(budget())
            .map(|(focus, budget)| {
                by_slice(&app.decided.cluster.read(), &app.decided.decision.read(), &focus, budget)
            })
            .unwrap_or_default()
    };
    view! {
        <div class="stack">
            <Show when=move || has_length() && { app.decided.decision.read().strategies.len() > 1 }>
                <Card title="Each strategy" work=app.decided.work>
                    <CardTable table=move || by_strategy(&app.decided.cluster.read(), &app.project(), &app.decided.decision.read()) />
                    <Hint text=move || app.decided.decision.read().best().and_then(|(best, _)| gains_note(best)).unwrap_or_default() />
                </Card>
            </Show>
            <Show when=move || budget().is_some()>
                <Card title="The yearly cost of each slice" work=app.decided.work><CardTable table=slices /></Card>
            </Show>
        </div>
    }
}

fn by_strategy(cluster: &Cluster, project: &Project, decision: &Decision) -> ResultTable {
    let mut table = ResultTable::new(&["Strategy", "Goodput", "Days to finish"]);
    for (index, report) in decision.strategies.iter().enumerate() {
        let goodput = decision.spreads[index].goodput;
        let mut cells = vec![
            strategy_cell(cluster, &report.into()),
            like(
                decision.spreads[decision.best.unwrap_or(index)].goodput,
                goodput.mean,
                Rounded::count,
            ),
        ];
        cells.extend(
            days_to_finish(cluster, project, report, goodput)
                .map(|days| spanned(days, Rounded::days)),
        );
        table.add_row(strategy_row(index), cells);
    }
    table
}

fn by_slice(cluster: &Cluster, decision: &Decision, focus: &Focus, budget: Budget) -> ResultTable {
    let mut table = ResultTable::new(&[
        &format!("With {}", named(cluster, &focus.strategy)),
        "Share",
        "A year",
    ]);
    let slices = super::breakdown::slices(cluster, decision);
    let paid = paid_gpus(cluster, &focus.report) / cluster.hardware.total_gpus();
    for (name, share) in slices
        .names()
        .zip(slices.shares(&focus.performance.breakdown))
        .chain([("All GPU time", 1.0)])
    {
        table.add([
            Cell::text(name),
            slice_share(share),
            Cell::number(budget.yearly_cost(share), money),
        ]);
    }
    if focus.performance.lending.is_some() {
        let earned = focus.performance.net_gain() / cluster.hardware.total_gpus();
        table.add([
            Cell::text("Won back by lending"),
            slice_share(earned),
            Cell::number(-budget.yearly_cost(earned), money),
        ]);
    }
    if paid < 1.0 {
        table.add([
            Cell::text("Borne by the provider"),
            slice_share(1.0 - paid),
            Cell::number(-budget.yearly_cost(1.0 - paid), money),
        ]);
    }
    table
}
