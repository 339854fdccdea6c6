//! What keeps names, colours and number formats the same in every view.

use leptos::prelude::Read;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::scenario::{Inputs, Strategy};
use sparewise_core::units::{TimeUnit, format};
use sparewise_core::{Breakdown, Scenario, Time};

use crate::charts::{Chart, Drawing, Ink};
use crate::state::app;
use crate::widgets::Row;

/// A strategy's name, with its meaning spelled out.
pub fn strategy_cell(strategy: &Strategy) -> Cell {
    strategy_cell_in(&app().planned.read(), strategy)
}

/// The same for a strategy of another `scenario`.
pub fn strategy_cell_in(scenario: &Scenario, strategy: &Strategy) -> Cell {
    let [trays, spare] = [strategy.block_gpus, strategy.spare_gpus]
        .map(|gpus| gpus / scenario.count(Input::GpusPerTray));
    Cell::text(strategy.name()).noted(format!(
        "runs {} of {}",
        trays - spare,
        format::counted(trays, "tray")
    ))
}

/// A strategy as a sentence names it.
pub fn described(strategy: &Strategy) -> String {
    described_in(&app().planned.read(), strategy)
}

/// The same for a strategy of another `scenario`.
pub fn described_in(scenario: &Scenario, strategy: &Strategy) -> String {
    strategy.describe(scenario.count(Input::GpusPerTray))
}

/// The row of the strategy at `index` of the plan, in its colour.
pub fn strategy_row(index: usize) -> Row {
    Row { ink: Some(Ink::Strategy(index)), ..Row::default() }
}

pub fn count(value: impl Into<f64>) -> Cell {
    Cell::number(value, format::whole)
}

pub fn share(value: f64) -> Cell {
    Cell::number(value, format::percent)
}

pub fn fine_share(value: f64) -> Cell {
    Cell::number(value, format::fine_percent)
}

/// How `value` differs from `reference`, as a signed percentage.
pub fn change(value: f64, reference: f64) -> Cell {
    let relative = value / reference - 1.0;
    if relative.is_finite() {
        Cell::valued(relative, format::signed(relative, format::percent))
    } else {
        Cell::text("–")
    }
}

pub fn money_change(amount: f64) -> Cell {
    if amount.is_finite() {
        Cell::valued(amount, format::signed(amount, format::money))
    } else {
        Cell::text("–")
    }
}

/// A time. It is exported as text, since a bare number would lose its unit.
pub fn time(time: Time) -> Cell {
    Cell::text(time.to_string())
}

/// A time in days, for a column that says so.
pub fn days(time: Time) -> Cell {
    if time < TimeUnit::Year.times(1000.0) {
        Cell::number(TimeUnit::Day.count(time), |days| format::fixed(days, 1))
    } else {
        Cell::text("never")
    }
}

/// An MTBF, in hours as its field shows it.
pub fn hours(mtbf: Time) -> String {
    if mtbf == Time::NEVER {
        "never".into()
    } else {
        TimeUnit::Hour.show(mtbf, if mtbf.hours() < 1000.0 { 3 } else { 4 })
    }
}

/// The names of a breakdown's slices.
pub fn slice_names() -> Vec<&'static str> {
    Breakdown::default().slices().map(|(name, _)| name).collect()
}

/// One stacked bar for each named breakdown.
pub fn breakdown_chart(rows: Vec<(String, Breakdown)>) -> Chart {
    let bar = |(name, breakdown): (String, Breakdown)| {
        (
            name,
            breakdown
                .slices()
                .enumerate()
                .map(|(index, (_, share))| (Ink::Slice(index), share))
                .collect(),
        )
    };
    let legend = slice_names()
        .into_iter()
        .enumerate()
        .map(|(index, name)| (Ink::Slice(index), name.into()))
        .collect();
    Chart { drawing: Drawing::Bars(rows.into_iter().map(bar).collect()), legend }
}
