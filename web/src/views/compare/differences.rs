//! The tables of a comparison. Differences are from its first scenario.

use sparewise_core::export::Cell;
use sparewise_core::input::{Input, Part, Section};
use sparewise_core::units::format::{fixed, money, price, signed};
use sparewise_core::wording::{Noun, Rounded, Words, about};
use sparewise_core::{Breakdown, Performance};

use crate::views::shared::{Slices, change, count, slice_share, spanned, strategy_cell, time};
use crate::widgets::ResultTable;
use sparewise_core::offers::{Measure, Offer, Offers};

/// A table with a column for each scenario.
struct SideBySide<'a> {
    table: ResultTable,
    columns: &'a [Offer],
}

impl<'a> SideBySide<'a> {
    fn new(corner: &str, columns: &'a [Offer]) -> Self {
        let mut table = ResultTable::new(&[corner]);
        table.sheet.columns.extend(columns.iter().map(|column| column.title.clone()));
        Self { table, columns }
    }

    /// Adds a row, unless no scenario has a cell for it.
    fn row(&mut self, name: &str, cell: impl Fn(&Offer) -> Option<Cell>) {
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

    fn result(&mut self, name: &str, cell: impl Fn(&Performance) -> Cell) {
        self.row(name, |column| column.best().map(|(_, performance)| cell(performance)));
    }
}

pub(super) fn inputs(columns: &[Offer]) -> ResultTable {
    let mut side_by_side = SideBySide::new("Input", columns);
    // An input has a cluster's own name only if every cluster calls it so.
    let label = |input: Input| {
        let label_in = |column: &Offer| Words::new(column.scenario.cluster()).label(input);
        let first = label_in(&columns[0]);
        if columns.iter().all(|column| label_in(column) == first) {
            first
        } else {
            input.spec().label.into()
        }
    };
    for input in Part::Cluster.inputs().chain(Section::Money.inputs()) {
        if columns
            .iter()
            .any(|column| input.get(&column.scenario) != input.get(&columns[0].scenario))
        {
            side_by_side.row(&label(input), |Offer { scenario, .. }| {
                input.applies(scenario).then(|| Cell::text(input.shown(scenario)))
            });
        }
    }
    let listed = |column: &Offer| column.scenario.cluster().fitting_strategies();
    if columns.iter().any(|column| listed(column) != listed(&columns[0])) {
        side_by_side.row("Strategies", |column| {
            Some(Cell::text(Words::new(column.scenario.cluster()).names(&listed(column))))
        });
    }
    if side_by_side.table.sheet.rows.is_empty() {
        side_by_side
            .table
            .add([Cell::text("None"), Cell::text("The scenarios have the same inputs.")]);
    }
    side_by_side.table
}

pub(super) fn results(columns: &[Offer]) -> ResultTable {
    let mut side_by_side = SideBySide::new("Result", columns);
    let (offers, Some(reference)) = (Offers(columns), columns.first()) else {
        return side_by_side.table;
    };
    side_by_side.row("Cost of a useful GPU-hour", |column| {
        offers.useful_hour(column).map(|cost| spanned(cost, Rounded::price))
    });
    side_by_side.row("Cost of the job", |column| {
        offers.job_cost(column).map(|cost| spanned(cost, Rounded::money))
    });
    side_by_side.row("Break-even price", |column| {
        offers
            .break_even(column)
            .filter(|_| offers.measure() == Measure::Cost)
            .map(|even| Cell::number(even, price))
    });
    side_by_side.row("Days to finish the job", |column| {
        offers.job_days(column).map(|days| spanned(days, Rounded::days))
    });
    side_by_side.row("Cost a year", |column| {
        column.budget().map(|budget| Cell::number(budget.yearly_cost(1.0), money))
    });
    side_by_side.row("Goodput", |column| Some(spanned(column.goodput(), Rounded::count)));
    side_by_side.row("Of that, from lending", |column| {
        let lending = column.best()?.1.lending?;
        Some(Cell::number(lending.net_gain, |gain| signed(gain, about)))
    });
    side_by_side.row("Goodput, vs A", |column| {
        Some(change(column.goodput().mean, reference.goodput().mean))
    });
    side_by_side.row("Work for each GPU installed", |column| {
        let each = offers.efficiency(column);
        (offers.measure() == Measure::Efficiency).then(|| spanned(each, Rounded::share))
    });
    side_by_side.row("Best strategy", |column| {
        column.best().map(|(best, _)| strategy_cell(column.scenario.cluster(), &best.into()))
    });
    let spread = |column: &Offer| column.decision.best_spread().cloned();
    side_by_side.row("Job's time that trains", |column| {
        spread(column).map(|spread| spanned(spread.ettr, Rounded::share))
    });
    side_by_side.row("GPU time that trains", |column| {
        spread(column).map(|spread| spanned(spread.cett, Rounded::share))
    });
    let zoned = columns
        .iter()
        .map(|column| Words::new(column.scenario.cluster()))
        .max_by_key(|words| words.per_zone());
    let Some((first, blocks)) = vocabulary(columns) else { return side_by_side.table };
    side_by_side.result(&zoned.unwrap_or(first).spares_heading(blocks), |performance| {
        count(performance.reserved_blocks)
    });
    side_by_side
        .row("Of those, kept hot", |column| Some(count(column.best()?.1.lending?.hot_blocks)));
    if columns.iter().any(|column| column.scenario.cluster().job.is_one_of_several()) {
        side_by_side.result("Jobs", |performance| count(performance.jobs));
    }
    side_by_side
        .result("GPUs in the job", |performance| count(performance.job_gpus / performance.jobs));
    side_by_side
        .row("All GPUs", |column| Some(count(column.scenario.cluster().hardware.total_gpus())));
    side_by_side.row("Between interruptions", |column| {
        spread(column)
            .map(|spread| spanned(spread.interruptions.map(|rate| 1.0 / rate), Rounded::time))
    });
    side_by_side.result("Between saves", |performance| time(performance.checkpoint_period));
    side_by_side.row("Between durable saves", |column| column.best()?.1.durable_period.map(time));
    side_by_side.table
}

/// The words of the first scenario, and what all the best strategies' blocks are called.
fn vocabulary(columns: &[Offer]) -> Option<(Words, Noun)> {
    let noun = |column: &Offer| {
        Some(Words::new(column.scenario.cluster()).block(&column.best()?.0.into()))
    };
    let shared = columns
        .iter()
        .filter_map(noun)
        .reduce(|all, one| if all == one { all } else { Noun::Block });
    Some((Words::new(columns.first()?.scenario.cluster()), shared.unwrap_or(Noun::Block)))
}

pub(super) fn slices(columns: &[Offer]) -> Option<Slices> {
    let breakdowns: Vec<Breakdown> =
        columns.iter().filter_map(|column| Some(column.best()?.1.breakdown)).collect();
    let (words, blocks) = vocabulary(columns)?;
    Some(Slices::new(words, blocks, &breakdowns))
}

pub(super) fn breakdown(columns: &[Offer]) -> ResultTable {
    let mut side_by_side = SideBySide::new("Share of GPU time", columns);
    let Some(slices) = slices(columns) else { return side_by_side.table };
    for (index, name) in slices.names().enumerate() {
        let slice = |column: &Offer| slices.shares(&column.best()?.1.breakdown).nth(index);
        side_by_side.row(name, |column| {
            let own = slice(column)?;
            let points =
                slice(&columns[0]).filter(|&first| first != own).map(|first| (own - first) * 100.0);
            Some(
                slice_share(own).noted(
                    points
                        .map(|points| signed(points, |points| fixed(points, 1)) + " points")
                        .unwrap_or_default(),
                ),
            )
        });
    }
    side_by_side.table
}
