//! A quantity that is only known to lie between two values.

use super::normal_cdf;

/// The 95th percentile of the standard normal distribution.
pub const Z_95: f64 = 1.644_853_626_951_472_2;

/// A lognormal distribution with these 5th and 95th percentiles, or a uniform one between them.
///
/// ```
/// # use sparewise_core::math::Range;
/// assert_eq!(Range::lognormal(4.0, 9.0).centre(), 6.0);
/// // e^(μ + σ²/2), where σ = ln(9/4)/3.29.
/// assert!((Range::lognormal(4.0, 9.0).mean() - 6.185).abs() < 1e-3);
/// assert_eq!(Range::lognormal(0.0, 9.0).centre(), 4.5);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    low: f64,
    high: f64,
    is_uniform: bool,
}

impl Range {
    /// A uniform distribution between two ends, in either order.
    pub fn uniform(one: f64, other: f64) -> Self {
        Self { low: one.min(other), high: one.max(other), is_uniform: true }
    }

    /// A lognormal distribution, or a uniform one if it starts at zero.
    pub fn lognormal(one: f64, other: f64) -> Self {
        Self { is_uniform: one.min(other) <= 0.0, ..Self::uniform(one, other) }
    }

    /// The lower end and the upper one.
    pub fn ends(self) -> [f64; 2] {
        [self.low, self.high]
    }

    /// The median: the geometric mean of the ends, or for a uniform range their midpoint.
    pub fn centre(self) -> f64 {
        if self.is_uniform { self.low.midpoint(self.high) } else { self.geometric_mean() }
    }

    /// The mean, which for a lognormal lies above the centre.
    pub fn mean(self) -> f64 {
        if self.is_uniform {
            return self.centre();
        }
        let deviation = (libm::log(self.high) - libm::log(self.low)) / (2.0 * Z_95);
        self.at(deviation / 2.0)
    }

    fn geometric_mean(self) -> f64 {
        let product = self.low * self.high;
        if product.is_normal() {
            libm::sqrt(product)
        } else {
            libm::sqrt(self.low) * libm::sqrt(self.high)
        }
    }

    /// The value that has the same rank as the standard normal `score`.
    pub fn at(self, score: f64) -> f64 {
        if self.is_uniform {
            self.low + (self.high - self.low) * normal_cdf(score)
        } else {
            self.centre()
                * libm::exp(score * (libm::log(self.high) - libm::log(self.low)) / (2.0 * Z_95))
        }
    }

    /// Whether every value between its ends is as likely.
    pub fn is_uniform(self) -> bool {
        self.is_uniform
    }

    /// The ends that it would have around another `centre`, with the same width or ratio.
    pub fn ends_around(self, centre: f64) -> [f64; 2] {
        let own = self.centre();
        self.ends().map(|end| if self.is_uniform { end + centre - own } else { end * centre / own })
    }
}
