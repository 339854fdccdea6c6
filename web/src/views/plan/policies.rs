//! For the chosen strategy: what other numbers of spares would cost.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::plan::money::Budget;
use sparewise_core::plan::spares::{self, Policy, PolicyResult};
use sparewise_core::scenario::Cluster;

use crate::state::{Focus, use_app};
use crate::views::shared::{change, count, fine_share, money_change, named, share};
use crate::widgets::{Card, CardTable, Field, Hint, ResultTable};

#[component]
pub(super) fn PoliciesCard() -> impl IntoView {
    let app = use_app();
    let results = Memo::new(move |_| {
        let results = |focus: &Focus| {
            spares::policies(&app.cluster.read(), &app.plan.read(), &focus.strategy)
        };
        app.focus.read().as_ref().map(results).unwrap_or_default()
    });
    let about = move || {
        let (words, cluster) = (app.words.get(), app.cluster.read());
        let Some(Focus { strategy, .. }) = app.focus.get() else { return String::new() };
        let of = if cluster.has_rivals() {
            format!(", for {}", words.name(&strategy))
        } else {
            String::new()
        };
        format!(
            "{}{of}. Pin the number that you hold today to price it.",
            words.spares_heading(words.block(&strategy))
        )
    };
    let table = move || {
        table(
            &app.cluster.read(),
            &results.read(),
            Budget::new(&app.cluster.read(), &app.project()),
        )
    };
    view! {
        <Card title="What other policies would cost">
            <Hint text=about />
            <CardTable table />
            <div class="fields"><Field input=Input::SpareBlocks /></div>
        </Card>
    }
}

fn table(cluster: &Cluster, results: &[PolicyResult], budget: Option<Budget>) -> ResultTable {
    let mut columns = vec!["Policy"];
    // Only whole groups make the two differ.
    columns.extend(cluster.group_gpus.map(|_| "Asks for"));
    columns.extend(["Held back", "Blocked", "CETT", "Goodput", "vs best plan"]);
    columns.extend(budget.map(|_| "A year"));
    let mut table = ResultTable::new(&columns);
    for result in results {
        let policy = Cell::text(match result.policy {
            Policy::BestPlan => "Best plan",
            Policy::Optimum => "Optimum",
            Policy::Percentile99 => "Cover the 99th percentile",
            Policy::Pinned => "Yours, pinned",
        });
        let name = if cluster.has_rivals() {
            policy.noted(named(cluster, &(&result.report).into()))
        } else {
            policy
        };
        let (Some(outcome), best) = (&result.report.performance, results[0].report.goodput())
        else {
            table.add([name, Cell::text(result.report.cannot_run.clone().unwrap_or_default())]);
            continue;
        };
        let mut cells = vec![name];
        cells.extend(
            cluster.group_gpus.map(|_| count(result.asked.unwrap_or(outcome.reserved_blocks))),
        );
        cells.extend([
            count(outcome.reserved_blocks),
            fine_share(outcome.blocked),
            share(outcome.cett),
            count(outcome.goodput),
            change(outcome.goodput, best),
        ]);
        cells.extend(budget.map(|budget| money_change(budget.worth(outcome.goodput, best))));
        table.add(cells);
    }
    table
}
