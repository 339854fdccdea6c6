//! For the chosen strategy: what other numbers of spares would cost.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::plan::money::Budget;
use sparewise_core::plan::spares::{self, Policy, PolicyResult};

use crate::state::{Focus, use_app};
use crate::views::shared::{change, count, fine_share, money_change, share};
use crate::widgets::{Card, CardTable, Field, Hint, ResultTable};

#[component]
pub(super) fn PoliciesCard() -> impl IntoView {
    let app = use_app();
    let results = Memo::new(move |_| {
        let results = |focus: &Focus| spares::policies(&app.cluster.read(), &focus.strategy);
        app.focus.read().as_ref().map(results).unwrap_or_default()
    });
    let about = move || {
        let name = app.focus.read().as_ref().map(|focus| focus.strategy.name()).unwrap_or_default();
        format!(
            "Spare blocks in each zone, for {name}. Pin the number that you hold today to price it."
        )
    };
    view! {
        <Card title="What other policies would cost">
            <Hint text=about />
            <CardTable table=move || table(&results.read(), Budget::new(&app.cluster.read(), &app.project())) />
            <div class="fields"><Field input=Input::SpareBlocks /></div>
        </Card>
    }
}

fn table(results: &[PolicyResult], budget: Option<Budget>) -> ResultTable {
    let mut columns =
        vec!["Policy", "Asks for", "Held back", "Blocked", "CETT", "Goodput", "vs optimum"];
    columns.extend(budget.map(|_| "A year"));
    let mut table = ResultTable::new(&columns);
    for result in results {
        let name = Cell::text(match result.policy {
            Policy::Optimum => "Optimum",
            Policy::Percentile99 => "Cover the 99th percentile",
            Policy::Pinned => "Yours, pinned",
        });
        let (Some(outcome), optimum) = (&result.report.performance, results[0].report.goodput())
        else {
            table.add([name, Cell::text(result.report.cannot_run.clone().unwrap_or_default())]);
            continue;
        };
        let mut cells = vec![
            name,
            count(result.asked.unwrap_or(outcome.reserved_blocks)),
            count(outcome.reserved_blocks),
            fine_share(outcome.blocked),
            share(outcome.cett),
            count(outcome.goodput),
            change(outcome.goodput, optimum),
        ];
        cells.extend(budget.map(|budget| money_change(budget.worth(outcome.goodput, optimum))));
        table.add(cells);
    }
    table
}
