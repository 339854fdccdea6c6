//! Numbers as tables and sentences show them.

use sparewise_core::Time;
use sparewise_core::export::Cell;
use sparewise_core::math::Band;
use sparewise_core::units::{TimeUnit, format};
use sparewise_core::wording::Rounded;

pub fn count(value: impl Into<f64>) -> Cell {
    Cell::number(value, format::whole)
}

pub fn share(value: f64) -> Cell {
    Cell::number(value, format::percent)
}

pub fn fine_share(value: f64) -> Cell {
    Cell::number(value, format::fine_percent)
}

/// A slice of GPU time. Only one that would otherwise read as nothing has a second decimal.
pub fn slice_share(value: f64) -> Cell {
    if value > 0.0 && value < 0.000_95 { fine_share(value) } else { share(value) }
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

/// `value`, with as many digits as the mean of `band` has.
pub fn like(band: Band, value: f64, show: fn(Band) -> Rounded) -> Cell {
    Cell::valued(value, Rounded::like(band, value, show))
}

/// The mean of `band`, with its span as a remark.
pub fn spanned(band: Band, show: fn(Band) -> Rounded) -> Cell {
    let Rounded { mean, span } = show(band);
    Cell::valued(band.mean, mean).noted(span)
}
