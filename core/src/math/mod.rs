//! Numerical tools that know nothing of clusters.
//!
//! Everything calls `libm`, never `std`, so that a result has the same bits on every target.

mod band;
mod best_size;
mod counts;
pub mod gamma;
mod grouped;
mod lattice;
mod range;
mod scale;
pub mod search;
mod ticks;

use alloc::vec::Vec;

pub use band::Band;
pub use best_size::best_size;
pub use counts::{Cdf, Counts};
pub use grouped::Precision;
pub use lattice::Lattice;
pub use range::{Range, Z_95};
pub use scale::Scale;

/// A weight below this is too close to underflow to divide by.
pub const VANISHING: f64 = 1e-200;

/// `base` to a whole power, by squaring.
pub fn power(mut base: f64, mut exponent: u32) -> f64 {
    let mut result = 1.0;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result *= base;
        }
        base *= base;
        exponent >>= 1;
    }
    result
}

/// (eˣ − 1)/x, with its limit of 1 at zero.
///
/// Up to |x| = ¾ it comes from the Padé approximant to eˣ of order 7, whose error there is below that of rounding.
pub fn relative_growth(x: f64) -> f64 {
    if x.abs() > 0.75 {
        return libm::expm1(x) / x;
    }
    // eˣ ≈ (even + x·odd)/(even − x·odd).
    let square = x * x;
    let even = 17_297_280.0 + square * (1_995_840.0 + square * (25_200.0 + square * 56.0));
    let odd = 8_648_640.0 + square * (277_200.0 + square * (1512.0 + square));
    2.0 * odd / (even - x * odd)
}

/// The standard normal density φ.
pub fn normal_density(z: f64) -> f64 {
    libm::exp(-0.5 * z * z) / libm::sqrt(core::f64::consts::TAU)
}

/// The standard normal distribution function Φ.
pub fn normal_cdf(z: f64) -> f64 {
    0.5 * libm::erfc(-z * core::f64::consts::FRAC_1_SQRT_2)
}

/// The value below which `share` of `sorted` lies, interpolated between its two neighbours.
pub fn quantile(sorted: &[f64], share: f64) -> Option<f64> {
    let position = share * sorted.len().checked_sub(1)? as f64;
    let below = sorted[position as usize];
    let above = sorted[libm::ceil(position) as usize];
    let fraction = position - libm::floor(position);
    Some(if above == below { below } else { below * (1.0 - fraction) + above * fraction })
}

/// Indices into `items`, from the highest `score` to the lowest. Ties keep their order.
pub fn ranking<T>(items: &[T], score: impl Fn(&T) -> f64) -> Vec<usize> {
    let mut order: Vec<usize> = (0..items.len()).collect();
    order.sort_by(|&one, &other| score(&items[other]).total_cmp(&score(&items[one])));
    order
}

/// The mean of `values`.
pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_approximant_agrees_with_libm_but_for_rounding() {
        for x in (-1000..=1000).filter(|&step| step != 0).map(|step| f64::from(step) / 1000.0) {
            assert!(
                (relative_growth(x) * x / libm::expm1(x) - 1.0).abs() <= 4.0 * f64::EPSILON,
                "{x}"
            );
        }
        assert_eq!(relative_growth(0.0), 1.0);
    }
}
