//! The tables of a comparison. Differences are from its first scenario.

use sparewise_core::Performance;
use sparewise_core::export::Cell;
use sparewise_core::input::{Input, Section};
use sparewise_core::plan::money::{Budget, time_to_finish};
use sparewise_core::scenario::Inputs;
use sparewise_core::units::format::{fixed, money, signed};

use super::Column;
use crate::views::shared::{change, count, days, share, slice_names, strategy_cell_in, time};
use crate::widgets::Table;

/// A table with a column for each scenario.
struct SideBySide<'a>(Table, &'a [Column]);

impl<'a> SideBySide<'a> {
    fn new(corner: &str, columns: &'a [Column]) -> Self {
        let mut table = Table::new(&[corner]);
        table.sheet.columns.extend(columns.iter().map(|column| column.title.clone()));
        Self(table, columns)
    }

    /// Adds a row, unless no scenario has a cell for it.
    fn row(&mut self, name: &str, cell: &dyn Fn(&Column) -> Option<Cell>) {
        let cells: Vec<Option<Cell>> = self.1.iter().map(cell).collect();
        if cells.iter().any(Option::is_some) {
            self.0.add(
                [Cell::text(name)]
                    .into_iter()
                    .chain(cells.into_iter().map(|cell| cell.unwrap_or_else(|| Cell::text("–"))))
                    .collect::<Vec<_>>(),
            );
        }
    }

    fn result(&mut self, name: &str, cell: &dyn Fn(&Performance) -> Cell) {
        self.row(name, &|column| column.best.as_ref().map(|(_, performance)| cell(performance)));
    }
}

pub(super) fn inputs(columns: &[Column]) -> Table {
    let mut table = SideBySide::new("Input", columns);
    for &input in Input::ALL.iter().filter(|input| input.spec().section <= Section::Money) {
        if columns
            .iter()
            .any(|column| column.scenario.value(input) != columns[0].scenario.value(input))
        {
            table.row(input.spec().label, &|column| Some(Cell::text(column.scenario.shown(input))));
        }
    }
    if columns.iter().any(|column| column.scenario.listed() != columns[0].scenario.listed()) {
        table.row("Strategies", &|column| {
            Some(Cell::text(column.scenario.strategies_text().replace(',', ", ")))
        });
    }
    if table.0.sheet.rows.is_empty() {
        table.0.add([Cell::text("None"), Cell::text("The scenarios have the same inputs.")]);
    }
    table.0
}

pub(super) fn results(columns: &[Column]) -> Table {
    let mut table = SideBySide::new("Result", columns);
    table.row("Best strategy", &|column| {
        column.best.as_ref().map(|(best, _)| strategy_cell_in(&column.scenario, best))
    });
    table.row("Goodput", &|column| Some(count(column.goodput())));
    table.row("Goodput, vs A", &|column| Some(change(column.goodput(), columns[0].goodput())));
    table.result("CETT", &|performance| share(performance.cett));
    table.result("Spare blocks per zone", &|performance| count(performance.reserved_blocks));
    table.result("Job size", &|performance| count(performance.job_gpus));
    table.row("All GPUs", &|column| Some(count(column.scenario.total_gpus())));
    table.result("Between interruptions", &|performance| {
        time(performance.time_between_interruptions)
    });
    table.row("Days to finish", &|column| {
        time_to_finish(&column.scenario, column.goodput()).map(days)
    });
    table.row("Cost a year", &|column| {
        Budget::new(&column.scenario).map(|budget| Cell::number(budget.yearly_cost(1.0), money))
    });
    table.0
}

pub(super) fn breakdown(columns: &[Column]) -> Table {
    let mut table = SideBySide::new("Share of GPU time", columns);
    for (index, name) in slice_names().into_iter().enumerate() {
        let slice =
            |column: &Column| Some(column.best.as_ref()?.1.breakdown.slices().nth(index)?.1);
        table.row(name, &|column| {
            let (own, first) =
                (slice(column)?, slice(&columns[0]).filter(|first| Some(*first) != slice(column)));
            Some(
                share(own).noted(
                    first
                        .map(|first| {
                            signed((own - first) * 100.0, |points| fixed(points, 1)) + " points"
                        })
                        .unwrap_or_default(),
                ),
            )
        });
    }
    table.0
}
