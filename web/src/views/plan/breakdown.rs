//! Where the GPU time goes, for every strategy.

use leptos::prelude::*;
use sparewise_core::Plan;
use sparewise_core::scenario::{Cluster, Strategy};

use crate::charts::Chart;
use crate::state::use_app;
use crate::views::shared::{
    breakdown_chart, fine_share, slice_names, strategy_cell, strategy_row, time,
};
use crate::widgets::{Card, CardChart, CardTable, ResultTable};

#[component]
pub fn BreakdownCard(row_height: f64) -> impl IntoView {
    let app = use_app();
    let height = move || app.plan.read().strategies.len().max(6) as f64 * row_height;
    view! {
        <Card title="Where the GPU time goes">
            <CardChart height chart=move || Some(chart(&app.plan.read())) />
            <CardTable folded=true table=move || table(&app.cluster.read(), &app.plan.read()) />
        </Card>
    }
}

fn chart(plan: &Plan) -> Chart {
    let bars = plan.strategies.iter().filter_map(|report| {
        Some((Strategy::from(report).name(), report.performance.as_ref()?.breakdown))
    });
    breakdown_chart(bars.collect())
}

fn table(cluster: &Cluster, plan: &Plan) -> ResultTable {
    let mut table =
        ResultTable::new(&[&["Strategy"], &slice_names()[..], &["Between interruptions"]].concat());
    for (index, report) in plan.strategies.iter().enumerate() {
        if let Some(result) = &report.performance {
            let mut cells = vec![strategy_cell(cluster, &report.into())];
            cells.extend(result.breakdown.slices().map(|(_, share)| fine_share(share)));
            cells.push(time(result.time_between_interruptions));
            table.add_row(strategy_row(index), cells);
        }
    }
    table
}
