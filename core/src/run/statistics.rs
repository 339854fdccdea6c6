//! Medians, and the ranges that a few measurements support.

use alloc::vec::Vec;

use crate::input::{Input, Value};
use crate::math::{Z_95, power, quantile};
use crate::units::Time;

/// The significant digits of a range's ends.
pub(super) const DIGITS: i32 = 3;
/// Until more have been seen, one time is taken to differ from the next by half. This is the square of that.
const PRIOR_VARIATION: f64 = 0.25;

pub(super) fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

pub(super) fn median_time(times: impl Iterator<Item = Time>) -> Option<Time> {
    quantile(&sorted(times.map(Time::seconds)), 0.5).map(Time::from_seconds)
}

/// The middle one of `counts`, or the lower of two.
pub(super) fn median_count(counts: impl Iterator<Item = u32>) -> Option<u32> {
    let counts = sorted(counts.map(f64::from));
    Some(counts[counts.len().checked_sub(1)? / 2] as u32)
}

pub(super) fn mean_time(times: &[Time]) -> Option<Time> {
    (!times.is_empty()).then(|| times.iter().copied().sum::<Time>() / times.len() as f64)
}

/// A figure that a run has measured.
#[derive(Clone, Copy, Debug)]
pub(super) struct Estimate {
    pub(super) mean: f64,
    /// The square of its relative error.
    variation: f64,
}

impl Estimate {
    /// The mean of `times` in seconds, if there are any.
    pub(super) fn of_times(times: &[Time]) -> Option<Self> {
        let mean = mean_time(times)?;
        let errors = times.iter().filter(|_| mean > Time::ZERO).map(|&time| time / mean - 1.0);
        let count = times.len() as f64;
        let variation =
            (PRIOR_VARIATION + errors.map(|error| error * error).sum::<f64>()) / (count * count);
        Some(Self { mean: mean.seconds(), variation })
    }

    /// The rate in a second of what came `count` times within `time`, where each varies by this square `more`.
    pub(super) fn of_count(count: usize, time: Time, more: f64) -> Self {
        Self { mean: count as f64 / time.seconds(), variation: (1.0 + more) / count as f64 }
    }

    pub(super) fn times(self, factor: f64) -> Self {
        Self { mean: self.mean * factor, ..self }
    }

    /// What is left of it beyond a `known` part, if anything. Its error stays as large.
    pub(super) fn less(self, known: f64) -> Option<Self> {
        let mean = Some(self.mean - known).filter(|&mean| mean > 0.0)?;
        Some(Self { mean, variation: self.variation * power(self.mean / mean, 2) })
    }

    /// The range in which another run as long as this one would find it in 9 cases of 10. That run errs
    /// as much as this one, and the range is a lognormal with this mean.
    pub(super) fn ends(self) -> [f64; 2] {
        let variance = libm::log1p(2.0 * self.variation);
        [-Z_95, Z_95]
            .map(|score| self.mean * libm::exp(score * libm::sqrt(variance) - variance / 2.0))
    }

    /// `input` as that range.
    pub(super) fn as_input(self, input: Input) -> (Input, Value) {
        (input, input.near_ends(self.ends(), DIGITS))
    }

    /// `input` as the time between two of what comes at this rate.
    pub(super) fn as_interval(self, input: Input) -> (Input, Value) {
        (input, input.near_ends(self.ends().map(f64::recip), DIGITS))
    }
}
