//! The options as a short table: what each yields, its bad case and its cost.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Column, Words, about, strategy_table};
use crate::export::{Cell, Sheet};
use crate::plan::money::{Budget, worth};
use crate::plan::options::{Options, Varied};
use crate::plan::{Performance, StrategyReport};
use crate::scenario::{Cluster, Project};
use crate::units::format::{counted, money, percent, round, signed};

/// The `options` of `cluster`. Their cost is in money if `project` has a price, and else a share of the work.
pub fn options_table(cluster: &Cluster, project: &Project, options: &Options) -> Sheet {
    let Options { varied, rows, .. } = options;
    let words = Words::new(cluster);
    let mut columns = match varied {
        Varied::Strategy => vec![Column::HeldBack, Column::Goodput, Column::BadCase],
        Varied::Spares => vec![Column::Goodput, Column::BadCase, Column::NetGain],
        Varied::HotSpares => Vec::new(),
    };
    columns.retain(|column| column.is_telling(cluster, rows));
    let mut table = strategy_table(cluster, rows, &columns);
    let budget = Budget::fixed(cluster, project);
    if *varied != Varied::Strategy {
        table.columns[0] = format!("Hold{}", words.per_zone());
    }
    if *varied == Varied::HotSpares {
        table.columns.extend(["GPUs lent", "GPUs of goodput lost waiting"].map(String::from));
    }
    table.columns.push(if budget.is_some() { "Costs a year" } else { "vs best" }.into());

    for (cells, report) in table.rows.iter_mut().zip(&rows.strategies) {
        let Some(job) = &report.performance else { continue };
        match varied {
            // The name says how large a block is.
            Varied::Strategy => cells[0].note.clear(),
            Varied::Spares => {
                cells[0] = name(words.block(&report.into()).spare(job.reserved_blocks));
            }
            Varied::HotSpares => *cells = hot_cells(words, report, job),
        }
        // Each is set beside the best by the measure that made that one the best.
        let measure = if *varied == Varied::HotSpares { worth } else { StrategyReport::goodput };
        cells.push(rows.best().map_or_else(
            || Cell::text("–"),
            |(best, _)| cost(budget, measure(report), measure(best)),
        ));
    }
    table
}

fn name(mut text: String) -> Cell {
    text[..1].make_ascii_uppercase();
    Cell::text(text)
}

fn hot_cells(words: Words, report: &StrategyReport, job: &Performance) -> Vec<Cell> {
    let lending = job.lending.unwrap_or_default();
    let hot = format!("hot {}", words.block(&report.into()).word());
    vec![
        name(counted(lending.hot_blocks, &hot)),
        Cell::number(lending.lent_gpus, about),
        Cell::number(lending.job_cost, about),
    ]
}

/// What settling for so much `work` costs beside the `best`.
fn cost(budget: Option<Budget>, work: f64, best: f64) -> Cell {
    match budget.map(|budget| -budget.worth(work, best)) {
        _ if work == best => Cell::valued(0.0, String::new()),
        Some(lost) => Cell::valued(lost, signed(round(lost, 2), money)),
        None => Cell::number(work / best - 1.0, |change| signed(change, percent)),
    }
}
