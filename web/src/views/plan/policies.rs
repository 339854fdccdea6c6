//! For the chosen strategy: what other numbers of spares would cost.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::plan::money::{Budget, work_for_the_money, worth};
use sparewise_core::plan::policies::{Policy, PolicyResult, policies};
use sparewise_core::plan::{Decision, Spread};
use sparewise_core::scenario::{Cluster, Spares};
use sparewise_core::wording::{Rounded, Words};

use crate::state::{Background, Focus, use_app};
use crate::views::shared::{change, count, like, money_change, named, share};
use crate::widgets::{Card, CardTable, Field, Hint, ResultTable};

#[component]
pub(super) fn PoliciesCard() -> impl IntoView {
    let app = use_app();
    let decided = app.decided;
    let priced = Background::prompt(
        move || Some((decided.cluster.get(), decided.decision.get(), decided.focus.get()?)),
        async |(cluster, decision, focus): &(Cluster, Decision, Focus), _: &_| {
            policies(cluster, decision, &focus.strategy).await
        },
    )
    .fed_by(decided.work);
    let about = move || {
        let cluster = app.decided.cluster.read();
        let words = Words::new(&cluster);
        let Some(Focus { strategy, .. }) = app.decided.focus.get() else { return String::new() };
        let of = if cluster.has_rivals() {
            format!(", for {}", words.name(&strategy))
        } else {
            String::new()
        };
        format!(
            "{}{of}. Give the number that you hold today to price it.",
            words.spares_heading(words.block(&strategy))
        )
    };
    let table = move || {
        let found = priced.latest()?;
        let (cluster, _, focus) = &*found.request;
        Some(table(cluster, &found.value, &focus.spread, Budget::fixed(cluster, &app.project())))
    };
    view! {
        <Card title="What other policies would cost" work=priced.control>
            <Hint text=about />
            <CardTable table=move || table().unwrap_or_default() />
            <div class="fields"><Field input=Input::SpareBlocks /></div>
        </Card>
    }
}

fn table(
    cluster: &Cluster,
    results: &[PolicyResult],
    spread: &Spread,
    budget: Option<Budget>,
) -> ResultTable {
    let words = Words::new(cluster);
    let spares =
        words.spares_heading(words.blocks(results.iter().map(|result| (&result.report).into())));
    let mut columns = vec![
        "Policy",
        if cluster.spares == Spares::Paid {
            "vs best plan"
        } else {
            "Work for the money, vs best plan"
        },
    ];
    columns.extend(budget.map(|_| "A year, vs best plan"));
    columns.extend([spares.as_str(), "Job's time blocked", "CETT", "Goodput"]);
    let mut table = ResultTable::new(&columns);
    let value = |PolicyResult { report, .. }: &PolicyResult| {
        work_for_the_money(cluster, report, worth(report))
    };
    for result in results {
        let policy = Cell::text(match result.policy {
            Policy::BestPlan => "Best plan",
            Policy::Optimum => "Best for this strategy",
            Policy::Percentile99 => "Cover the 99th percentile",
            Policy::Pinned => "With today's spares",
        });
        let name = if cluster.has_rivals() {
            policy.noted(named(cluster, &(&result.report).into()))
        } else {
            policy
        };
        let (Some(outcome), best) = (&result.report.performance, worth(&results[0].report)) else {
            table.add([name, Cell::text(result.report.cannot_run.clone().unwrap_or_default())]);
            continue;
        };
        let mut cells = vec![name, change(value(result), value(&results[0]))];
        cells.extend(budget.map(|budget| money_change(budget.worth(worth(&result.report), best))));
        let rounded = result
            .asked
            .filter(|&asked| asked != outcome.reserved_blocks)
            .map(|asked| format!("up from {asked}, for whole groups"));
        cells.extend([
            count(outcome.reserved_blocks).noted(rounded.unwrap_or_default()),
            share(outcome.blocked),
            like(spread.cett, outcome.cett, Rounded::share),
            like(spread.goodput, outcome.goodput, Rounded::count),
        ]);
        table.add(cells);
    }
    table
}
