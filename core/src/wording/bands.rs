//! Figures that depend on ranges, with only the digits that those support.

use alloc::format;
use alloc::string::{String, ToString};

use crate::math::Band;
use crate::units::Time;
use crate::units::format::{self, round, span};

/// A span whose upper end is so many times its mean is told without that end.
const BOUNDLESS: f64 = 10.0;

/// A figure as text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rounded {
    /// Its mean.
    pub mean: String,
    /// Its 5th to 95th percentile, unless those read the same.
    pub span: String,
}

impl Rounded {
    fn new(band: Band, show: impl Fn(f64) -> String) -> Self {
        let low = show(band.low);
        let high = show(band.high);
        Self {
            mean: show(band.mean),
            span: if low == high { String::new() } else { span(&low, &high) },
        }
    }

    /// `value` with as many digits as `show` gives the mean of `band`.
    pub fn like(band: Band, value: f64, show: fn(Band) -> Self) -> String {
        let scale = if value < band.mean / 2.0 { value / band.mean } else { 1.0 };
        show(band.map(|own| (own - band.mean) * scale + value)).mean
    }

    /// A number of GPUs.
    ///
    /// ```
    /// # use sparewise_core::{math::Band, wording::Rounded};
    /// let shown = Rounded::count(Band { low: 4912.0, mean: 5598.6, high: 5931.0 });
    /// assert_eq!((&*shown.mean, &*shown.span), ("5,600", "4,900 to 5,900"));
    /// ```
    pub fn count(band: Band) -> Self {
        let unit = band.resolution().max(1.0);
        Self::new(band, |value| format::whole(nearest(value, unit)))
    }

    /// A share. What is short of everything is never rounded up to that.
    pub fn share(band: Band) -> Self {
        if band.resolution() < 0.005 {
            return Self::new(band, format::percent);
        }
        Self::new(band, |share| {
            format::whole(if share < 1.0 { share.min(0.99) } else { share } * 100.0) + "%"
        })
    }

    /// A time, from a band of seconds.
    pub fn time(band: Band) -> Self {
        Self::new(band, |seconds| Time::from_seconds(seconds).rounded(digits(band)).to_string())
    }

    /// A number of days.
    pub fn days(band: Band) -> Self {
        let unit = band.resolution().max(0.1);
        Self::new(band, |days| match days {
            ..365_000.0 => format::fixed(nearest(days.max(unit), unit), usize::from(unit < 1.0)),
            _ => "never".into(),
        })
    }

    /// An amount of money.
    pub fn money(band: Band) -> Self {
        Self::new(band, |amount| format::money(round(amount, digits(band))))
    }

    /// A price, to the cent at most.
    pub fn price(band: Band) -> Self {
        let unit = band.resolution().max(0.01);
        let show = |price: f64| {
            format!("${}", format::fixed(nearest(price, unit), if unit < 0.5 { 2 } else { 0 }))
        };
        // In a bad case next to nothing may train, at a price that has no digits worth showing.
        if band.high > band.mean * BOUNDLESS {
            return Self { mean: show(band.mean), span: format!("{} or far more", show(band.low)) };
        }
        Self::new(band, show)
    }
}

fn nearest(value: f64, unit: f64) -> f64 {
    libm::round(value / unit) * unit
}

/// Three significant digits, or two where the third says nothing.
fn digits(band: Band) -> i32 {
    if band.resolution() * 100.0 > band.mean { 2 } else { 3 }
}
