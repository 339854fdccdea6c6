//! A failure rate that wanders slowly: a cluster-wide gamma multiplier with mean 1.

use alloc::{sync::Arc, vec::Vec};

use crate::math::gamma;

/// Enough for CETT to within about 0.0002, and the cost of a plan grows with it.
const BINS: u32 = 64;
/// So many neighbours become one in a coarse drift. That leaves CETT within about 0.003 in one case,
/// and far closer on average over ranges.
const MERGED: usize = 4;
/// The mass that each of the two outer bins takes beyond its edge.
const TAIL: f64 = 1e-6;
/// Below this coefficient of variation, drift changes no digit that is shown.
const LEAST_VARIATION: f64 = 0.005;

/// One level of the multiplier.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DriftLevel {
    /// The share of time spent at it.
    pub weight: f64,
    /// The factor on every failure rate.
    pub multiplier: f64,
}

/// The multiplier's distribution, cut into levels over which results are averaged.
///
/// The bins are even in the multiplier's square root, the scale on which a count of failures has
/// constant spread. Each carries its exact mass and mean, so the overall mean is exactly 1.
#[derive(Clone, Debug)]
pub struct Drift {
    variation: f64,
    levels: Option<Arc<[DriftLevel]>>,
}

impl Drift {
    /// A drift with this coefficient of variation.
    pub fn new(variation: f64) -> Self {
        let mut drift = Self { variation, levels: None };
        drift.levels = drift.shape().map(levels);
        drift
    }

    /// The shape of the gamma distribution, unless the rate is steady.
    pub fn shape(&self) -> Option<f64> {
        (self.variation >= LEAST_VARIATION).then(|| 1.0 / (self.variation * self.variation))
    }

    /// The levels, in rising order. A steady rate has one.
    pub fn levels(&self) -> &[DriftLevel] {
        self.levels.as_deref().unwrap_or(&[DriftLevel { weight: 1.0, multiplier: 1.0 }])
    }

    /// This drift with a quarter of its levels.
    #[must_use]
    pub fn coarse(&self) -> Self {
        let merge = |levels: &[DriftLevel]| {
            let weight: f64 = levels.iter().map(|level| level.weight).sum();
            let mean: f64 = levels.iter().map(|level| level.weight * level.multiplier).sum();
            DriftLevel { weight, multiplier: mean / weight }
        };
        let levels = self.levels.as_ref().map(|levels| levels.chunks(MERGED).map(merge).collect());
        Self { variation: self.variation, levels }
    }

    /// This drift, held at the one level below which it spends this `share` of its time.
    #[must_use]
    pub fn held_at(&self, share: f64) -> Self {
        // Each level stands at the middle of its weight, with straight lines between them.
        let mut below = (0.0, 0.0);
        let mut passed = 0.0;
        let mut multiplier = 0.0;
        for level in self.levels() {
            let middle = passed + level.weight / 2.0;
            let reached = ((share - below.0) / (middle - below.0)).min(1.0);
            multiplier = below.1 + reached * (level.multiplier - below.1);
            if share <= middle {
                break;
            }
            below = (middle, level.multiplier);
            passed += level.weight;
        }
        let levels = self.shape().map(|_| [DriftLevel { weight: 1.0, multiplier }].into());
        Self { variation: self.variation, levels }
    }
}

fn levels(shape: f64) -> Arc<[DriftLevel]> {
    let [low, high] = [TAIL, 1.0 - TAIL].map(|chance| libm::sqrt(gamma::quantile(shape, chance)));
    let mut levels = Vec::new();
    let mut mass_below = 0.0;
    let mut mean_below = 0.0;
    for bin in 1..=BINS {
        let root = low + (high - low) * f64::from(bin) / f64::from(BINS);
        let edge = if bin == BINS { f64::INFINITY } else { root * root };
        // The partial mean of a gamma variable is the distribution function of the next shape up.
        let mass = gamma::cdf(shape, edge);
        let mean = gamma::cdf(shape + 1.0, edge);
        levels.push(DriftLevel {
            weight: mass - mass_below,
            multiplier: (mean - mean_below) / (mass - mass_below),
        });
        (mass_below, mean_below) = (mass, mean);
    }
    levels.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_held_level_is_the_quantile() {
        // At a variation of 1 the distribution is exponential, whose quantile is −ln(1 − share).
        for share in [0.05, 0.5, 0.9, 0.999] {
            let held = Drift::new(1.0).held_at(share).levels()[0].multiplier;
            assert!((held / -libm::log1p(-share) - 1.0).abs() < 0.02, "{share}: {held}");
        }
    }
}
