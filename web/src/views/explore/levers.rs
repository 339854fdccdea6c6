//! What to improve first.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::explore::Levers;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::plan::Decision;
use sparewise_core::plan::money::{Budget, time_to_finish};
use sparewise_core::scenario::Cluster;
use sparewise_core::wording::{Rounded, Words};

use crate::state::{Answer, App, Background, use_app};
use crate::views::shared::{MoneyFold, change, days, like, money_change, strategy_cell};
use crate::widgets::{Card, CardTable, Field, Hint, Progress, ResultTable, Row};

#[derive(PartialEq)]
struct Request {
    cluster: Cluster,
    decision: Decision,
    factor: f64,
}

type Ranked = Answer<Request, Levers>;

#[component]
pub(super) fn LeversCard() -> impl IntoView {
    let app = use_app();
    let levers: Background<Request, Levers> = Background::later(
        move || {
            Some(Request {
                cluster: app.decided.cluster.get(),
                factor: app.document.read().scenario.explore().lever_factor,
                decision: app.decided.decision.get(),
            })
        },
        async |Request { cluster, decision, factor }: &Request, pace: &_| {
            Levers::new(cluster, decision, *factor, pace).await
        },
    );
    view! {
        <Card title="What to improve first" work=levers.control>
            <Hint text=move || levers.latest().map(|ranked| verdict(&ranked)).unwrap_or_default() />
            <Progress label="Trying each lever" work=levers.control />
            <CardTable table=move || levers.latest().map(|ranked| table(app, &ranked)).unwrap_or_default() />
            <div class="fields"><Field input=Input::LeverFactor /></div>
            <MoneyFold />
        </Card>
    }
}

fn verdict(Answer { request, value: levers }: &Ranked) -> String {
    let Some(first) = levers.ranked.first().filter(|first| first.goodput > levers.baseline) else {
        return "No lever gains anything at this factor.".into();
    };
    let pinned = request
        .cluster
        .pinned_spares
        .map_or("", |_| " The spares that you hold today do not apply here.");
    format!(
        "{} gains the most. Strategy and spares are chosen again for each lever.{pinned}",
        Words::new(&request.cluster).label(first.input)
    )
}

fn table(app: App, Answer { request, value: levers }: &Ranked) -> ResultTable {
    let cluster = &request.cluster;
    let project = app.project();
    let budget = Budget::new(cluster, &project);
    // Its spread says how many digits a mean has.
    let goodput = request.decision.best_spread().map(|spread| spread.goodput).unwrap_or_default();
    let mut columns = vec!["Lever", "Gain", "Change", "Goodput"];
    columns.extend(budget.map(|_| "Worth a year"));
    columns.extend(project.job_length.map(|_| "Days to finish"));
    columns.extend(cluster.has_rivals().then_some("Best strategy then"));
    let mut table = ResultTable::new(&columns);
    for &lever in &levers.ranked {
        let means = if lever.input == Input::Mttr { "as by round-the-clock cover" } else { "" };
        let mut cells = vec![
            Cell::text(Words::new(cluster).label(lever.input)).noted(means),
            change(lever.goodput, levers.baseline),
            Cell::text(format!(
                "{} → {}",
                lever.input.show(lever.from),
                lever.input.show(lever.to)
            )),
            like(goodput, lever.goodput, Rounded::count),
        ];
        cells.extend(
            budget.map(|budget| money_change(budget.worth(lever.goodput, levers.baseline))),
        );
        cells.extend(time_to_finish(cluster, &project, lever.job_goodput).map(days));
        cells.extend(cluster.has_rivals().then(|| {
            lever.strategy.map_or_else(|| Cell::text("None"), |best| strategy_cell(cluster, &best))
        }));
        let apply = move || app.apply(&[(lever.input, lever.to)]);
        table.add_row(Row { apply: Some(("Try it", Arc::new(apply))), ..Row::default() }, cells);
    }
    table
}
