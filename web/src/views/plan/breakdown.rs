//! Where the GPU time goes, for every strategy.

use leptos::prelude::*;
use sparewise_core::Breakdown;
use sparewise_core::export::Cell;
use sparewise_core::plan::Decision;
use sparewise_core::scenario::{Cluster, Strategy};
use sparewise_core::wording::{Rounded, Words};

use crate::charts::Chart;
use crate::state::use_app;
use crate::views::shared::{Slices, like, named, slice_share, strategy_cell, strategy_row, time};
use crate::widgets::{Card, CardChart, CardTable, ResultTable};

#[component]
pub fn BreakdownCard(row_height: f64) -> impl IntoView {
    let app = use_app();
    let height =
        move || (app.decided.decision.read().strategies.len() as f64 * row_height).max(44.0);
    view! {
        <Card title="Where the GPU time goes" work=app.decided.work>
            <CardChart height chart=move || Some(chart(&app.decided.cluster.read(), &app.decided.decision.read())) />
            <Show
                when=move || { app.decided.decision.read().strategies.len() > 1 }
                fallback=move || view! { <CardTable table=move || lone_table(&app.decided.cluster.read(), &app.decided.decision.read()) /> }
            >
                <CardTable folded=true table=move || table(&app.decided.cluster.read(), &app.decided.decision.read()) />
            </Show>
        </Card>
    }
}

pub(super) fn slices(cluster: &Cluster, decision: &Decision) -> Slices {
    let words = Words::new(cluster);
    let breakdowns: Vec<Breakdown> = decision
        .strategies
        .iter()
        .filter_map(|report| Some(report.performance.as_ref()?.breakdown))
        .collect();
    Slices::new(words, words.blocks(decision.strategies.iter().map(Strategy::from)), &breakdowns)
}

fn chart(cluster: &Cluster, decision: &Decision) -> Chart {
    let bars = decision.strategies.iter().filter_map(|report| {
        Some((named(cluster, &report.into()), report.performance.as_ref()?.breakdown))
    });
    slices(cluster, decision).chart(bars.collect())
}

/// The shares of the strategy at `index`. The first is its CETT, and reads as that does elsewhere.
fn shares(slices: &Slices, decision: &Decision, index: usize, breakdown: &Breakdown) -> Vec<Cell> {
    let cett = like(
        decision.spreads[decision.best.unwrap_or(index)].cett,
        breakdown.training,
        Rounded::share,
    );
    [cett].into_iter().chain(slices.shares(breakdown).skip(1).map(slice_share)).collect()
}

fn table(cluster: &Cluster, decision: &Decision) -> ResultTable {
    let slices = slices(cluster, decision);
    let columns: Vec<&str> =
        ["Strategy"].into_iter().chain(slices.names()).chain(["Between interruptions"]).collect();
    let mut table = ResultTable::new(&columns);
    for (index, report) in decision.strategies.iter().enumerate() {
        if let Some(result) = &report.performance {
            let mut cells = vec![strategy_cell(cluster, &report.into())];
            cells.extend(shares(&slices, decision, index, &result.breakdown));
            cells.push(time(result.time_between_interruptions));
            table.add_row(strategy_row(index), cells);
        }
    }
    table
}

/// A lone strategy's losses are too thin to read in its bar, so they are listed.
fn lone_table(cluster: &Cluster, decision: &Decision) -> ResultTable {
    let slices = slices(cluster, decision);
    let mut table = ResultTable::new(&["Slice", "Share of GPU time"]);
    for result in decision.strategies.iter().filter_map(|report| report.performance.as_ref()) {
        for (name, share) in slices.names().zip(shares(&slices, decision, 0, &result.breakdown)) {
            table.add([Cell::text(name), share]);
        }
    }
    table
}
