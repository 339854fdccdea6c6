//! A table of results, as plain data.

use sparewise_core::export::{Cell, Sheet};

use crate::charts::Ink;
use crate::state::Action;

/// How a row is shown, beyond its cells.
#[derive(Clone, Default)]
pub struct Row {
    pub ink: Option<Ink>,
    pub badge: Option<&'static str>,
    /// What choosing it does, if it can be chosen.
    pub on_choose: Option<Action>,
    pub is_chosen: bool,
    /// The label and the action of a button at its end, which carries it into the scenario.
    pub apply: Option<(&'static str, Action)>,
}

/// A sheet, and how its rows are shown.
#[derive(Clone, Default)]
pub struct ResultTable {
    pub sheet: Sheet,
    pub rows: Vec<Row>,
    pub sortable: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Sorting {
    pub(super) column: usize,
    pub(super) descending: bool,
}

impl From<Sheet> for ResultTable {
    fn from(sheet: Sheet) -> Self {
        Self { rows: vec![Row::default(); sheet.rows.len()], sheet, sortable: false }
    }
}

impl ResultTable {
    pub fn new(columns: &[&str]) -> Self {
        Self { sheet: Sheet::new(columns), ..Self::default() }
    }

    pub fn add(&mut self, cells: impl Into<Vec<Cell>>) {
        self.add_row(Row::default(), cells.into());
    }

    pub fn add_row(&mut self, row: Row, cells: Vec<Cell>) {
        self.rows.push(row);
        self.sheet.rows.push(cells);
    }

    /// Its sheet, with the rows in the order of `sorting`.
    pub(super) fn sorted_sheet(&self, sorting: Option<Sorting>) -> Sheet {
        let rows =
            self.order(sorting).into_iter().map(|index| self.sheet.rows[index].clone()).collect();
        Sheet { columns: self.sheet.columns.clone(), rows }
    }

    /// The rows in the order of `sorting`. Those with no number in its column come last.
    pub(super) fn order(&self, sorting: Option<Sorting>) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.sheet.rows.len()).collect();
        if let Some(Sorting { column, descending }) = sorting {
            let key = |row: usize| {
                let value = self.sheet.rows[row].get(column).and_then(|cell| cell.value);
                value.map_or(f64::INFINITY, |value| if descending { -value } else { value })
            };
            order.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
        }
        order
    }
}
