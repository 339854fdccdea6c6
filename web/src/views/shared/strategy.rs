//! A strategy's name and colour.

use sparewise_core::export::Cell;
use sparewise_core::scenario::{Cluster, Strategy};
use sparewise_core::units::format::counted;

use crate::charts::Ink;
use crate::widgets::Row;

/// A strategy's name, with its meaning spelled out.
pub fn strategy_cell(cluster: &Cluster, strategy: &Strategy) -> Cell {
    let [trays, spare] =
        [strategy.block_gpus, strategy.spare_gpus].map(|gpus| gpus / cluster.gpus_per_tray);
    Cell::text(strategy.name()).noted(format!(
        "runs {} of {}",
        trays - spare,
        counted(trays, "tray")
    ))
}

/// A strategy as a sentence names it.
pub fn described(cluster: &Cluster, strategy: &Strategy) -> String {
    strategy.describe(cluster.gpus_per_tray)
}

/// The row of the strategy at `index` of the plan, in its colour.
pub fn strategy_row(index: usize) -> Row {
    Row { ink: Some(Ink::Strategy(index)), ..Row::default() }
}
