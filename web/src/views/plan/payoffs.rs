//! What would pay most, each with the button that tries it.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::offers::Payoff;
use sparewise_core::pace::Pace;
use sparewise_core::plan::Decision;
use sparewise_core::scenario::Cluster;

use crate::state::{Answer, App, Background, use_app};
use crate::widgets::{Card, CardTable, Hint, ResultTable};

#[component]
pub(super) fn PayoffsCard() -> impl IntoView {
    let app = use_app();
    let decided = app.decided;
    let payoffs = Background::at_rest(
        move || (decided.cluster.get(), decided.decision.get()),
        async |(cluster, decision): &(Cluster, Decision), pace: &Pace| {
            Payoff::best(cluster, decision, pace).await
        },
    )
    .fed_by(decided.work);
    let has_any = move || payoffs.latest().is_none_or(|found| !found.value.is_empty());
    let waiting =
        move || if payoffs.latest().is_none() { "Trying each change…" } else { "" }.to_owned();
    view! {
        <Show when=has_any>
            <Card title="What would pay most" work=payoffs.control>
                <Hint text=waiting />
                <CardTable table=move || payoffs.latest().map(|found| table(app, &found)).unwrap_or_default() />
            </Card>
        </Show>
    }
}

fn table(
    app: App,
    Answer { request, value }: &Answer<(Cluster, Decision), Vec<Payoff>>,
) -> ResultTable {
    let mut table = ResultTable::from(Payoff::table(value, &request.0, &app.project()));
    for (row, payoff) in table.rows.iter_mut().zip(value) {
        let changes = payoff.changes.clone();
        let apply = move || {
            app.apply(&changes);
            // The answer that it changes is at the top.
            window().scroll_to_with_x_and_y(0.0, 0.0);
        };
        row.apply = Some(("Try it", Arc::new(apply)));
    }
    table
}
