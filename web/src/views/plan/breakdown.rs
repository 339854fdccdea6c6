//! Where the GPU time goes, for every strategy.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::scenario::Strategy;

use crate::state::app;
use crate::views::shared::{
    breakdown_chart, fine_share, slice_names, strategy_cell, strategy_row, time,
};
use crate::widgets::{Card, Table};

pub fn breakdown() -> AnyView {
    let app = app();
    let compact = app.document.read_untracked().embed.is_some();
    let chart = move || {
        let plan = app.plan.read();
        let bars = plan.strategies.iter().filter_map(|report| {
            Some((Strategy::from(report).name(), report.performance.as_ref()?.breakdown))
        });
        Some(breakdown_chart(bars.collect()))
    };
    let table = move || {
        let mut table =
            Table::new(&[&["Strategy"], &slice_names()[..], &["Between interruptions"]].concat());
        for (index, report) in app.plan.read().strategies.iter().enumerate() {
            if let Some(result) = &report.performance {
                let shares = result.breakdown.slices().map(|(_, share)| fine_share(share));
                let cells = [strategy_cell(&report.into())]
                    .into_iter()
                    .chain(shares)
                    .chain([time(result.time_between_interruptions)]);
                table.add_row(strategy_row(index), cells.collect());
            }
        }
        table
    };
    let height =
        move || app.plan.read().strategies.len().max(6) as f64 * if compact { 24.0 } else { 32.0 };
    Card::new("Where the GPU time goes")
        .sized_chart(Arc::new(height), Arc::new(chart))
        .table(table)
        .view()
}
