//! Holds the model to a log: how often a number of spares fell short, observed and predicted.

use alloc::vec::Vec;

use super::Moments;
use crate::input::Input;
use crate::math::{Cdf, Counts, search};
use crate::model::Drift;
use crate::pace::at_once;

/// One figure, as the log shows it and as two models predict it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByMethod<T> {
    /// In the log.
    pub observed: T,
    /// With independent failures at a steady rate.
    pub independent: T,
    /// With the fitted drift.
    pub drifting: T,
}

/// The units that were down, beside two models with the same mean.
#[derive(Clone, Debug, PartialEq)]
pub struct Replay {
    /// The share of time with more units down than each number.
    observed: Vec<f64>,
    units: u32,
    independent: Cdf,
    drifting: Vec<(f64, Cdf)>,
    /// The drift that gives the observed variance: var = binomial variance + (mean·drift)².
    pub drift: f64,
}

impl Replay {
    /// `time_at` holds the share of time with each number of `units` down.
    pub(super) fn new(time_at: Vec<f64>, units: u32) -> Self {
        let moments = Moments::new(&time_at, units);
        let drift = libm::sqrt(moments.variation()).min(Input::Drift.spec().limits.1);
        let down =
            |multiplier: f64| Counts::binomial(units, moments.odds() * multiplier).into_cdf();
        let mut observed = time_at;
        let mut above = 0.0;
        for share in observed.iter_mut().rev() {
            above += core::mem::replace(share, above);
        }
        let drifting = Drift::new(drift)
            .levels()
            .iter()
            .map(|level| (level.weight, down(level.multiplier)))
            .collect();
        Self { observed, units, independent: down(1.0), drifting, drift }
    }

    /// The most units that were down at once.
    pub fn peak(&self) -> u32 {
        self.observed.len().saturating_sub(1) as u32
    }

    /// The share of time in which `spares` are too few.
    pub fn short(&self, spares: u32) -> ByMethod<f64> {
        let drifting = self.drifting.iter().map(|(weight, down)| weight * (1.0 - down.at(spares)));
        ByMethod {
            observed: self.observed.get(spares as usize).copied().unwrap_or(0.0),
            independent: 1.0 - self.independent.at(spares),
            drifting: drifting.sum(),
        }
    }

    /// The CETT before restarts and saves, if `spares` fall `short` for that share of the time.
    pub(super) fn cett(&self, spares: u32, short: f64) -> f64 {
        (1.0 - f64::from(spares) / f64::from(self.units)) * (1.0 - short)
    }

    /// The fewest spares with the most of that.
    pub(super) fn best_spares(&self) -> ByMethod<u32> {
        let enough = self.spares_for(1.0 - 1e-9);
        let best = |method: fn(ByMethod<f64>) -> f64, enough: u32| {
            let cett = |spares: u32| (spares, self.cett(spares, method(self.short(spares))));
            (1..=enough)
                .map(cett)
                .fold(cett(0), |best, other| if other.1 > best.1 { other } else { best })
                .0
        };
        ByMethod {
            observed: best(|short| short.observed, enough.observed),
            independent: best(|short| short.independent, enough.independent),
            drifting: best(|short| short.drifting, enough.drifting),
        }
    }

    /// The fewest spares that are enough for `share` of the time.
    pub fn spares_for(&self, share: f64) -> ByMethod<u32> {
        let fewest = |method: fn(ByMethod<f64>) -> f64| {
            let is_enough = async |spares| method(self.short(spares)) <= 1.0 - share;
            at_once(search::least(0, self.units, is_enough)).unwrap_or(self.units)
        };
        ByMethod {
            observed: fewest(|short| short.observed),
            independent: fewest(|short| short.independent),
            drifting: fewest(|short| short.drifting),
        }
    }
}
