//! The count of units that are down, where whole groups of them also go down together.

use alloc::vec::Vec;

use super::Counts;
use super::counts::NEGLIGIBLE;

/// How closely a distribution is worked out.
#[derive(Clone, Copy, Debug)]
pub struct Precision {
    /// The product of the two variances, of the groups and of the units, from which it is taken to be normal.
    slowest: f64,
    /// Terms that are this share of the largest are dropped.
    least: f64,
}

impl Precision {
    /// Exact, unless that takes more than a few milliseconds.
    pub const FULL: Self = Self { slowest: 1e7, least: NEGLIGIBLE };
    /// For averages over many distributions, which blur each one's shape anyway.
    pub const ROUGH: Self = Self { slowest: 1e4, least: 1e-10 };
}

impl Counts {
    /// How many units are down among `groups` groups of `size`, where a whole group is down with
    /// `group_odds`, and each unit of a group that is up is down with `unit_odds`.
    pub fn grouped(
        groups: u32,
        size: u32,
        group_odds: f64,
        unit_odds: f64,
        precision: Precision,
    ) -> Self {
        let Precision { slowest, least } = precision;
        if size == 1 && group_odds > 0.0 {
            return Self::binomial_down_to(
                groups,
                group_odds + unit_odds * (1.0 + group_odds),
                least,
            );
        }
        Self::as_normal(groups, size, group_odds, unit_odds, slowest)
            .or_else(|| Self::by_recurrence(groups, size, group_odds, unit_odds, least))
            .unwrap_or_else(|| Self::by_mixture(groups, size, group_odds, unit_odds, least))
    }

    /// A normal distribution with the same mean and variance, if the exact one is slower than `slowest`.
    fn as_normal(
        groups: u32,
        size: u32,
        group_odds: f64,
        unit_odds: f64,
        slowest: f64,
    ) -> Option<Self> {
        let n = f64::from(groups);
        let width = f64::from(size);
        let [group_down, unit_down] = [group_odds, unit_odds].map(|odds| 1.0 / (1.0 + 1.0 / odds));
        let of_groups = n * group_down * (1.0 - group_down);
        let of_units = n * width * (1.0 - group_down) * unit_down * (1.0 - unit_down);
        if size == 1 || of_groups < 16.0 || of_groups * of_units < slowest {
            return None;
        }
        let mean = n * width * (group_down + (1.0 - group_down) * unit_down);
        let variance = of_units + of_groups * super::power(width * (1.0 - unit_down), 2);
        let reach = 6.0 * libm::sqrt(variance);
        let first = (mean - reach) as u32;
        let last = ((mean + reach) as u32).min(groups * size);
        let density =
            |count: u32| libm::exp(-super::power(f64::from(count) - mean, 2) / (2.0 * variance));
        Some(Self::normalised(first, (first..=last).map(density).collect()))
    }

    /// One group's generating polynomial p, raised to the power n by J. C. P. Miller's recurrence:
    /// k·f(k) = Σᵢ ((n+1)·i − k)·p(i)·f(k−i) / p(0).
    ///
    /// With the mixture alone, a map or a decision with drift takes half as long again, and those take
    /// seconds. The recurrence is stable only while its terms are positive (k ≤ n + 1), and it starts
    /// from zero, so it declines the cases that it does not suit.
    fn by_recurrence(
        groups: u32,
        size: u32,
        group_odds: f64,
        unit_odds: f64,
        least: f64,
    ) -> Option<Self> {
        let n = f64::from(groups);
        let width = f64::from(size);
        let mean_bound = n * width * (group_odds + unit_odds);
        if size > 16 || mean_bound > n.min(400.0) {
            return None;
        }
        let size = size as usize;
        let mut polynomial = [1.0; 17];
        for i in 1..=size {
            polynomial[i] = polynomial[i - 1] * unit_odds * (width + 1.0 - i as f64) / i as f64;
        }
        polynomial[size] += group_odds * super::power(1.0 + unit_odds, size as u32);

        let mut mass = Vec::with_capacity(64 + mean_bound as usize * 3);
        mass.push(1.0);
        let mut largest = 1.0;
        let mut last_notable = 0;
        for k in 1..=groups as usize + 1 {
            let mut weight = -(k as f64);
            let mut sum = 0.0;
            for (coefficient, earlier) in polynomial[1..=size].iter().zip(mass.iter().rev()) {
                weight += n + 1.0;
                sum += weight * coefficient * earlier;
            }
            let term = sum * (1.0 / k as f64);
            mass.push(term);
            if term > largest {
                largest = term;
            }
            if term > largest * least {
                last_notable = k;
            } else if k >= last_notable + size {
                return Some(Self::normalised(0, mass));
            }
        }
        None
    }

    /// The sum, over the number of groups that are down, of a binomial on the other groups' units.
    fn by_mixture(groups: u32, size: u32, group_odds: f64, unit_odds: f64, least: f64) -> Self {
        let mut total: Option<Self> = None;
        for (down, chance) in Self::binomial_down_to(groups, group_odds, least).iter() {
            let rest = Self::binomial_down_to((groups - down) * size, unit_odds, least / chance);
            let start = down * size + rest.first;
            let total = total.get_or_insert_with(|| Self { first: start, mass: Vec::new() });
            total.add(start, &rest.mass, chance);
        }
        total.unwrap_or_else(|| Self::certain(0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_recurrence_agrees_with_the_direct_sum() {
        for (groups, size, group_odds, unit_odds) in [
            (256, 4, 0.0024, 0.01),
            (256, 2, 0.01, 1e-25),
            (4096, 4, 0.002, 0.009),
            (300, 12, 0.0, 0.001),
        ] {
            let fast = Counts::by_recurrence(groups, size, group_odds, unit_odds, NEGLIGIBLE)
                .unwrap()
                .into_cdf();
            let direct =
                Counts::by_mixture(groups, size, group_odds, unit_odds, NEGLIGIBLE).into_cdf();
            assert!((0..groups).all(|limit| (fast.at(limit) - direct.at(limit)).abs() < 1e-13));
        }
    }

    #[test]
    fn the_rough_distribution_is_close_to_the_exact_one() {
        let (rough, exact) = (
            Counts::grouped(20_000, 4, 0.005, 0.01, Precision::ROUGH),
            Counts::grouped(20_000, 4, 0.005, 0.01, Precision::FULL),
        );
        assert!((rough.variance() / exact.variance() - 1.0).abs() < 1e-6);
        let (rough, exact) = (rough.into_cdf(), exact.into_cdf());
        assert!((0..3000).all(|limit| (rough.at(limit) - exact.at(limit)).abs() < 0.005));
    }
}
