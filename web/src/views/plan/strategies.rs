//! The comparison of strategies: the paper's Table 1.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::scenario::Inputs;
use sparewise_core::units::format;

use crate::state::app;
use crate::views::shared::{change, count, share, strategy_cell, strategy_row};
use crate::widgets::{Card, Row, Table, fold, hint, table};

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

pub fn card() -> AnyView {
    let terms = || {
        view! { <dl>{TERMS.into_iter().map(|(term, meaning)| view! { <dt>{term}</dt><dd>{meaning}</dd> }).collect_view()}</dl> }.into_any()
    };
    Card::new("Strategies")
        .table(comparison)
        .with(hint(provenance))
        .with(fold("What the columns mean", false, String::new, terms))
        .view()
}

/// The comparison with only its main columns.
pub fn brief_table() -> AnyView {
    table("Strategies", || {
        let mut table = comparison();
        table.sheet.columns = BRIEF.map(|column| COLUMNS[column].into()).into();
        for row in table.sheet.rows.iter_mut().filter(|row| row.len() == COLUMNS.len()) {
            *row = BRIEF.map(|column| row[column].clone()).into();
        }
        table
    })
}

fn provenance() -> String {
    let app = app();
    let plan = app.plan.read();
    let search = if app.planned.read().listed().is_empty() {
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

fn comparison() -> Table {
    let app = app();
    let (plan, chosen) = (app.plan.read(), app.focus.read().as_ref().map(|focus| focus.index));
    let best = plan.best().map_or(0.0, |(best, _)| best.goodput());
    let mixed = plan.strategies.iter().any(|report| !report.gains_measured);
    let own_periods = app.planned.read().optional(Input::Checkpoint).is_none()
        && !app.planned.read().is_on(Input::Recovery);
    let mut table = Table::new(&COLUMNS);
    table.sortable = true;
    for (index, report) in plan.strategies.iter().enumerate() {
        let name = strategy_cell(&report.into());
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
        let choice = (!is_best).then_some((report.block_gpus, report.spare_gpus));
        let choose = move || app.document.update(|document| document.chosen = choice);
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
                choice: Some((chosen == Some(index), Arc::new(choose))),
                ..strategy_row(index)
            },
            cells,
        );
    }
    table
}
