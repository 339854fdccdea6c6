//! The tables of a comparison. Differences are from its first scenario.

use sparewise_core::Performance;
use sparewise_core::export::Cell;
use sparewise_core::input::{Part, Section};
use sparewise_core::plan::money::{Budget, time_to_finish};
use sparewise_core::scenario::Strategy;
use sparewise_core::units::format::{fixed, money, signed};

use super::column::Column;
use crate::views::shared::{change, count, days, share, slice_names, strategy_cell, time};
use crate::widgets::ResultTable;

/// A table with a column for each scenario.
struct SideBySide<'a> {
    table: ResultTable,
    columns: &'a [Column],
}

impl<'a> SideBySide<'a> {
    fn new(corner: &str, columns: &'a [Column]) -> Self {
        let mut table = ResultTable::new(&[corner]);
        table.sheet.columns.extend(columns.iter().map(|column| column.title.clone()));
        Self { table, columns }
    }

    /// Adds a row, unless no scenario has a cell for it.
    fn row(&mut self, name: &str, cell: &dyn Fn(&Column) -> Option<Cell>) {
        let cells: Vec<Option<Cell>> = self.columns.iter().map(cell).collect();
        if cells.iter().any(Option::is_some) {
            self.table.add(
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

pub(super) fn inputs(columns: &[Column]) -> ResultTable {
    let mut side_by_side = SideBySide::new("Input", columns);
    for input in Part::Cluster.inputs().chain(Section::Money.inputs()) {
        if columns
            .iter()
            .any(|column| input.get(&column.scenario) != input.get(&columns[0].scenario))
        {
            side_by_side
                .row(input.spec().label, &|column| Some(Cell::text(input.shown(&column.scenario))));
        }
    }
    let listed = |column: &Column| column.scenario.cluster().fitting_strategies();
    if columns.iter().any(|column| listed(column) != listed(&columns[0])) {
        side_by_side.row("Strategies", &|column| {
            Some(Cell::text(Strategy::write_list(&listed(column), ", ")))
        });
    }
    if side_by_side.table.sheet.rows.is_empty() {
        side_by_side
            .table
            .add([Cell::text("None"), Cell::text("The scenarios have the same inputs.")]);
    }
    side_by_side.table
}

pub(super) fn results(columns: &[Column]) -> ResultTable {
    let mut side_by_side = SideBySide::new("Result", columns);
    side_by_side.row("Best strategy", &|column| {
        column.best.as_ref().map(|(best, _)| strategy_cell(column.scenario.cluster(), best))
    });
    side_by_side.row("Goodput", &|column| Some(count(column.goodput())));
    side_by_side
        .row("Goodput, vs A", &|column| Some(change(column.goodput(), columns[0].goodput())));
    side_by_side.result("CETT", &|performance| share(performance.cett));
    side_by_side.result("Spare blocks per zone", &|performance| count(performance.reserved_blocks));
    side_by_side.result("Job size", &|performance| count(performance.job_gpus));
    side_by_side.row("All GPUs", &|column| Some(count(column.scenario.cluster().total_gpus())));
    side_by_side.result("Between interruptions", &|performance| {
        time(performance.time_between_interruptions)
    });
    side_by_side.row("Days to finish", &|column| {
        time_to_finish(column.scenario.cluster(), column.scenario.project(), column.goodput())
            .map(days)
    });
    side_by_side.row("Cost a year", &|column| {
        Budget::new(column.scenario.cluster(), column.scenario.project())
            .map(|budget| Cell::number(budget.yearly_cost(1.0), money))
    });
    side_by_side.table
}

pub(super) fn breakdown(columns: &[Column]) -> ResultTable {
    let mut side_by_side = SideBySide::new("Share of GPU time", columns);
    for (index, name) in slice_names().into_iter().enumerate() {
        let slice =
            |column: &Column| Some(column.best.as_ref()?.1.breakdown.slices().nth(index)?.1);
        side_by_side.row(name, &|column| {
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
    side_by_side.table
}
