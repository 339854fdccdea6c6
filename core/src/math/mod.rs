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
pub fn relative_growth(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { libm::expm1(x) / x }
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
    order_of(&items.iter().map(score).collect::<Vec<f64>>())
}

fn order_of(scores: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..scores.len()).collect();
    order.sort_by(|&one, &other| scores[other].total_cmp(&scores[one]));
    order
}

/// Puts `items` in the order of their [`ranking`].
pub fn rank<T>(items: &mut Vec<T>, score: impl Fn(&T) -> f64) {
    let order = ranking(items, score);
    let mut unplaced: Vec<Option<T>> = items.drain(..).map(Some).collect();
    items.extend(order.into_iter().filter_map(|index| unplaced[index].take()));
}

/// The mean of `values`.
pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
