//! The comparison of strategies: the paper's Table 1.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::Plan;
use sparewise_core::export::Cell;
use sparewise_core::scenario::{Cluster, Period, Recovery, Strategy};
use sparewise_core::units::format;

use crate::state::{App, use_app};
use crate::views::shared::{change, count, share, strategy_cell, strategy_row};
use crate::widgets::{Card, CardTable, DataTable, Fold, Hint, ResultTable, Row};

const COLUMNS: [&str; 11] = [
    "Block / spare GPUs",
    "Job size",
    "Held back",
    "Spare blocks",
    "Spare trays",
    "Stranded",
    "CETT",
    "Hardware gain",
    "Model gain",
    "Goodput",
    "vs best",
];
/// The columns that fit an embedded panel.
const BRIEF: [usize; 5] = [0, 2, 6, 9, 10];

const TERMS: [(&str, &str); 8] = [
    (
        "Block",
        "GPUs of one rack that train as a unit and are swapped as one. 72 / 8 is a block of 72 GPUs, 8 of which stand idle in spare trays.",
    ),
    ("Zone", "The part of the network within which a spare block can replace a failed one."),
    ("Held back", "Blocks in each zone that stay out of the job."),
    (
        "Spare blocks, spare trays",
        "The share of all GPUs that is held against failures, as whole blocks or within blocks.",
    ),
    (
        "Stranded",
        "GPUs that are neither working nor needed as spares, because they fit into no block or no whole group.",
    ),
    ("CETT", "Cluster effective training time: the share of all GPU time whose work is kept."),
    (
        "Gains",
        "How much faster working GPUs train, on the power that idle trays leave (hardware) and in a larger block (model).",
    ),
    (
        "Goodput",
        "All GPUs × CETT × both gains: how many GPUs that never stop, at gains of 1, would do as much. High gains can lift it above the number installed.",
    ),
];

#[component]
pub(super) fn StrategiesCard() -> impl IntoView {
    let app = use_app();
    let term =
        |(term, meaning): (&'static str, &'static str)| view! { <dt>{term}</dt><dd>{meaning}</dd> };
    view! {
        <Card title="Strategies">
            <CardTable table=move || comparison(app) />
            <Hint text=move || provenance(&app.cluster.read(), &app.plan.read()) />
            <Fold title="What the columns mean">
                <dl>{TERMS.into_iter().map(term).collect_view()}</dl>
            </Fold>
        </Card>
    }
}

/// The comparison with only its main columns.
#[component]
pub fn BriefTable() -> impl IntoView {
    let app = use_app();
    let table = move || {
        let mut table = comparison(app);
        table.sheet.columns = BRIEF.map(|column| COLUMNS[column].into()).into();
        for row in table.sheet.rows.iter_mut().filter(|row| row.len() == COLUMNS.len()) {
            *row = BRIEF.map(|column| row[column].clone()).into();
        }
        table
    };
    view! { <DataTable label="Strategies" table /> }
}

fn provenance(cluster: &Cluster, plan: &Plan) -> String {
    let search = if cluster.is_searching() {
        "These are the best few of every block size and number of spare trays. "
    } else {
        ""
    };
    let gains = match plan.strategies.iter().filter(|report| report.gains_measured).count() {
        0 => "Gains come from the formulas.",
        measured if measured == plan.strategies.len() => "Gains are as measured.",
        _ => "Gains marked * are as measured; the others come from the formulas.",
    };
    format!("{search}{gains} Choose a row to see its details.")
}

fn comparison(app: App) -> ResultTable {
    let cluster = app.cluster.read();
    let (plan, chosen) = (app.plan.read(), app.focus.read().as_ref().map(|focus| focus.index));
    let best = plan.best().map_or(0.0, |(best, _)| best.goodput());
    let mixed = plan.strategies.iter().any(|report| !report.gains_measured);
    let own_periods = cluster.period == Period::Best && cluster.recovery == Recovery::Synchronous;
    let mut table = ResultTable::new(&COLUMNS);
    table.sortable = true;
    for (index, report) in plan.strategies.iter().enumerate() {
        let name = strategy_cell(&cluster, &report.into());
        let Some(result) = &report.performance else {
            table.add_row(
                strategy_row(index),
                vec![
                    name,
                    Cell::text(format!(
                        "Cannot run. {}",
                        report.cannot_run.as_deref().unwrap_or_default()
                    )),
                ],
            );
            continue;
        };
        let is_best = plan.best == Some(index);
        let choice = (!is_best).then(|| Strategy::from(report).without_gains());
        let choose = move || app.navigate(|page| page.chosen = choice);
        let gain = |gain: f64| {
            Cell::number(gain, |gain| format::fixed(gain, 3))
                .noted(if mixed && report.gains_measured { "*" } else { "" })
        };
        let cells = vec![
            name,
            count(result.job_gpus),
            count(result.reserved_blocks),
            share(result.breakdown.spare_blocks),
            share(result.breakdown.spare_trays),
            share(result.breakdown.stranded),
            share(result.cett).noted(if own_periods {
                format!("at {}", result.checkpoint_period)
            } else {
                String::new()
            }),
            gain(report.hardware_gain),
            gain(report.model_gain),
            count(result.goodput),
            if is_best { Cell::valued(0.0, String::new()) } else { change(result.goodput, best) },
        ];
        table.add_row(
            Row {
                badge: is_best.then_some("Best"),
                is_chosen: chosen == Some(index),
                on_choose: Some(Arc::new(choose)),
                ..strategy_row(index)
            },
            cells,
        );
    }
    table
}
