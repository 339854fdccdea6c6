//! A figure that depends on ranges: its mean, and how far it spreads.

use alloc::vec::Vec;

use super::{mean, quantile};

/// A mean, with the 5th and the 95th percentile. A rare disaster can pull the mean below both.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Band {
    /// The 5th percentile.
    pub low: f64,
    /// The mean.
    pub mean: f64,
    /// The 95th percentile.
    pub high: f64,
}

impl Band {
    /// The band of equally likely `values`.
    pub fn of(mut values: Vec<f64>) -> Self {
        values.sort_unstable_by(f64::total_cmp);
        let at = |share: f64| quantile(&values, share).unwrap_or_default();
        Self { low: at(0.05), mean: mean(&values), high: at(0.95) }
    }

    /// The band of a figure which is known.
    pub fn exact(value: f64) -> Self {
        Self { low: value, mean: value, high: value }
    }

    /// The band under a rising or falling `function`. The mean becomes the function's value at the mean.
    #[must_use]
    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        let one = function(self.low);
        let other = function(self.high);
        Self { low: one.min(other), mean: function(self.mean), high: one.max(other) }
    }

    /// The last decimal place that says anything: the power of ten within a quarter of its width.
    pub fn resolution(self) -> f64 {
        let width = self.high.max(self.mean) - self.low.min(self.mean);
        // A long upper tail must not round the mean itself away.
        let finest = (width / 4.0).min(self.mean / 10.0).max(0.0);
        libm::exp10(libm::floor(libm::log10(finest)))
    }
}
