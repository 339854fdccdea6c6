//! The gamma distribution with unit scale. A chi-square with 2k degrees of freedom is twice one.

use super::search;

/// The regularised lower incomplete gamma function P(shape, x).
///
/// It sums the series xᵃe⁻ˣ Σ xⁿ/Γ(a+n+1), whose terms are all positive. The absolute error is
/// about 1e-15 times the shape.
///
/// ```
/// # use sparewise_core::math::gamma;
/// // Shape 1 is the exponential distribution.
/// assert!((gamma::cdf(1.0, 2.0) - (1.0 - (-2.0_f64).exp())).abs() < 1e-14);
/// ```
pub fn cdf(shape: f64, x: f64) -> f64 {
    if x <= 0.0 {
        return 0.0;
    }
    if x >= upper_end(shape) {
        return 1.0;
    }
    let mut sum = 1.0;
    let mut term = 1.0;
    let mut divisor = shape;
    while term > sum * 1e-17 {
        divisor += 1.0;
        term *= x / divisor;
        sum += term;
    }
    (sum * libm::exp(shape * libm::log(x) - x - libm::lgamma(shape + 1.0))).min(1.0)
}

/// The x at which [`cdf`] reaches `chance`.
pub fn quantile(shape: f64, chance: f64) -> f64 {
    let logarithm = search::bisect(-200.0, libm::log(upper_end(shape)), 56, |log| {
        cdf(shape, libm::exp(log)) >= chance
    });
    libm::exp(logarithm)
}

/// A point beyond which less than 1e-17 of the mass lies.
fn upper_end(shape: f64) -> f64 {
    shape + 9.0 * libm::sqrt(shape) + 40.0
}
