//! A strategy's name and colour.

use sparewise_core::export::Cell;
use sparewise_core::scenario::{Cluster, Strategy};
use sparewise_core::wording::Words;

use crate::charts::Ink;
use crate::widgets::Row;

/// A strategy's name in `cluster`.
pub fn named(cluster: &Cluster, strategy: &Strategy) -> String {
    Words::new(cluster).name(strategy)
}

/// A strategy's name as a cell, with its meaning spelled out.
pub fn strategy_cell(cluster: &Cluster, strategy: &Strategy) -> Cell {
    let words = Words::new(cluster);
    Cell::text(words.name(strategy)).noted(words.meaning(strategy))
}

/// The row of the strategy at `index` of the plan, in its colour.
pub fn strategy_row(index: usize) -> Row {
    Row { ink: Some(Ink::Strategy(index)), ..Row::default() }
}
