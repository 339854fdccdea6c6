//! Distributions of a count, such as the number of blocks that are down.

use alloc::{vec, vec::Vec};

/// Terms this much smaller than the largest are dropped: they cannot change a sum of `f64`s.
pub(super) const NEGLIGIBLE: f64 = 1e-17;

/// The probabilities of a count, over the window of values in which they are not negligible.
///
/// The window is about 18 standard deviations wide, so a distribution over n units costs √n.
#[derive(Clone, Debug, PartialEq)]
pub struct Counts {
    pub(super) first: u32,
    pub(super) mass: Vec<f64>,
}

impl Counts {
    /// A count that is always `value`.
    pub fn certain(value: u32) -> Self {
        Self { first: value, mass: vec![1.0] }
    }

    /// How many of `units` independent units are down, each with `odds` = P(down)/P(up).
    ///
    /// Terms are built outwards from the mode and then normalised, because P(up)ⁿ underflows.
    /// Odds of zero and of infinity are both valid.
    ///
    /// ```
    /// # use sparewise_core::math::Counts;
    /// // Of three fair coins, at most one shows heads in four cases of eight.
    /// assert!((Counts::binomial(3, 1.0).into_cdf().at(1) - 0.5).abs() < 1e-15);
    /// ```
    pub fn binomial(units: u32, odds: f64) -> Self {
        Self::binomial_down_to(units, odds, NEGLIGIBLE)
    }

    /// A binomial that ends at the first terms that are `least` of the largest or less.
    pub(super) fn binomial_down_to(units: u32, odds: f64, least: f64) -> Self {
        let n = f64::from(units);
        let mode = (((n + 1.0) / (1.0 + 1.0 / odds)) as u32).min(units);
        let mut mass = Vec::with_capacity(48 + mode.min(256) as usize * 2);
        let mut sum = 1.0 + run_on(&mut mass, f64::from(mode), n, 1.0 / odds, least);
        let first = mode - mass.len() as u32;
        mass.reverse();
        mass.push(1.0);
        sum += run_on(&mut mass, n - f64::from(mode), n, odds, least);
        Self::scaled(first, mass, 1.0 / sum)
    }

    pub(super) fn normalised(first: u32, mass: Vec<f64>) -> Self {
        let scale = 1.0 / mass.iter().sum::<f64>();
        Self::scaled(first, mass, scale)
    }

    fn scaled(first: u32, mut mass: Vec<f64>, scale: f64) -> Self {
        for term in &mut mass {
            *term *= scale;
        }
        Self { first, mass }
    }

    /// Adds `weight` times `terms`, the first of which is the probability of `start`.
    pub(super) fn add(&mut self, start: u32, terms: &[f64], weight: f64) {
        if start < self.first {
            self.mass = [&vec![0.0; (self.first - start) as usize][..], &self.mass].concat();
            self.first = start;
        }
        let offset = (start - self.first) as usize;
        self.mass.resize(self.mass.len().max(offset + terms.len()), 0.0);
        for (sum, term) in self.mass[offset..].iter_mut().zip(terms) {
            *sum += weight * term;
        }
    }

    /// The distribution of the sum of `copies` independent copies of this count, as far as `limit` at least.
    #[must_use]
    pub fn sum_up_to(&self, copies: u32, limit: u32) -> Self {
        if copies <= 1 {
            return self.clone();
        }
        let half = self.sum_up_to(copies / 2, limit);
        let even = half.plus(&half, limit);
        if copies.is_multiple_of(2) { even } else { even.plus(self, limit) }
    }

    fn plus(&self, other: &Self, limit: u32) -> Self {
        let first = self.first + other.first;
        let length =
            (limit.saturating_sub(first) as usize + 1).min(self.mass.len() + other.mass.len() - 1);
        let mut sum = Self { first, mass: vec![0.0; length] };
        for (offset, &chance) in
            self.mass.iter().enumerate().take(length).filter(|&(_, &chance)| chance > NEGLIGIBLE)
        {
            for (total, term) in sum.mass[offset..].iter_mut().zip(&other.mass) {
                *total += chance * term;
            }
        }
        let kept = sum.mass.iter().rposition(|&chance| chance > NEGLIGIBLE).unwrap_or(0);
        sum.mass.truncate(kept + 1);
        sum
    }

    /// Each value in the window, with its probability.
    pub fn iter(&self) -> impl Iterator<Item = (u32, f64)> {
        (self.first..).zip(self.mass.iter().copied())
    }

    /// The mean of the count.
    pub fn mean(&self) -> f64 {
        self.iter().map(|(count, chance)| f64::from(count) * chance).sum()
    }

    /// The variance of the count.
    pub fn variance(&self) -> f64 {
        let mean = self.mean();
        self.iter().map(|(count, chance)| super::power(f64::from(count) - mean, 2) * chance).sum()
    }

    /// The odds that the count is above `limit`.
    pub fn odds_above(&self, limit: u32) -> f64 {
        let within = ((limit + 1).saturating_sub(self.first) as usize).min(self.mass.len());
        let (below, above) = self.mass.split_at(within);
        let total = |terms: &[f64]| terms.iter().fold(0.0, |sum, term| sum + term);
        total(above) / total(below)
    }

    /// The distribution function.
    pub fn into_cdf(mut self) -> Cdf {
        let mut sum = 0.0_f64;
        for term in &mut self.mass {
            sum += *term;
            *term = sum.min(1.0);
        }
        Cdf { first: self.first, at_most: self.mass }
    }
}

/// Appends the terms of a binomial over `n` units, relative to one at which `left` units can still change
/// their state with `odds`, down to `least`. Returns their sum.
fn run_on(mass: &mut Vec<f64>, mut left: f64, n: f64, odds: f64, least: f64) -> f64 {
    let mut term = 1.0;
    let mut sum = 0.0;
    while left > 0.0 && term > least {
        term *= left * odds / (n - left + 1.0);
        sum += term;
        left -= 1.0;
        mass.push(term);
    }
    sum
}

/// The distribution function of a count.
#[derive(Clone, Debug, PartialEq)]
pub struct Cdf {
    first: u32,
    at_most: Vec<f64>,
}

impl Cdf {
    /// The chance that the count is at most `limit`.
    pub fn at(&self, limit: u32) -> f64 {
        limit
            .checked_sub(self.first)
            .map_or(0.0, |index| self.at_most.get(index as usize).map_or(1.0, |&chance| chance))
    }

    /// Each value in the window, with its probability.
    pub fn iter(&self) -> impl Iterator<Item = (u32, f64)> {
        let before = [0.0].iter().chain(&self.at_most);
        (self.first..).zip(self.at_most.iter().zip(before).map(|(up_to, before)| up_to - before))
    }

    /// How many probabilities it holds.
    pub fn terms(&self) -> usize {
        self.at_most.len()
    }

    /// The least limit that holds the count with at least this `chance`.
    pub fn quantile(&self, chance: f64) -> u32 {
        self.first + self.at_most.partition_point(|&covered| covered < chance) as u32
    }

    /// The distribution of how many batches of `batch` it takes to cover the count's excess over
    /// `allowance`, and at most `most`. An allowance of −1 stands for a count that is one higher.
    pub fn batches_over(&self, allowance: i32, batch: u32, most: u32) -> Counts {
        let batches =
            |count: u32| count.saturating_add_signed(-allowance).div_ceil(batch).min(most);
        let first = batches(self.first);
        let last = batches(self.first + self.at_most.len() as u32 - 1);
        let mut covered = 0.0;
        let mass = (first..=last).map(|count| {
            let up_to = if count == last {
                1.0
            } else {
                self.at((count * batch).saturating_add_signed(allowance))
            };
            up_to - core::mem::replace(&mut covered, up_to)
        });
        Counts { first, mass: mass.collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_huge_binomial_keeps_its_theoretical_moments() {
        let counts = Counts::binomial(2_000_000, 0.25);
        assert!((counts.mean() - 400_000.0).abs() < 1e-4);
        assert!((counts.variance() - 320_000.0).abs() < 1e-4);
    }

    #[test]
    fn zero_and_infinite_odds_are_certainties() {
        for (odds, mean) in [(0.0, 0.0), (f64::INFINITY, 9.0)] {
            let counts = Counts::binomial(9, odds);
            assert_eq!((counts.mean(), counts.variance()), (mean, 0.0));
        }
        assert_eq!(Counts::binomial(900, f64::INFINITY).odds_above(3), f64::INFINITY);
    }

    #[test]
    fn a_sum_of_binomials_is_a_binomial() {
        let (sum, whole) = (
            Counts::binomial(10, 0.5).sum_up_to(7, 1000).into_cdf(),
            Counts::binomial(70, 0.5).into_cdf(),
        );
        assert!((0..70).all(|limit| (sum.at(limit) - whole.at(limit)).abs() < 1e-13));
    }
}
