//! An MTBF from a count of failures, with its chi-square interval.

use crate::input::{Input, Value};
use crate::math::gamma;
use crate::units::{Rate, Time};

/// Failures that were counted over a fixed time, at a constant rate.
///
/// ```
/// # use sparewise_core::{fleet::Observation, Time};
/// // With no failures, the 95% bound is the time observed over ln 20.
/// let observation = Observation { failures: 0, exposure: Time::from_hours(32_441.0) };
/// assert_eq!(observation.at_least(0.95).hours().round(), 10_829.0);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Observation {
    /// The failures (k).
    pub failures: u32,
    /// The time in service, summed over all units (T).
    pub exposure: Time,
}

impl Observation {
    /// The estimate T/k. It is never if nothing failed.
    pub fn mtbf(&self) -> Time {
        if self.failures == 0 { Time::NEVER } else { self.exposure / f64::from(self.failures) }
    }

    /// The one-sided lower bound, 2T/χ²(confidence; 2k + 2).
    pub fn at_least(&self, confidence: f64) -> Time {
        self.exposure / gamma::quantile(f64::from(self.failures) + 1.0, confidence)
    }

    /// The tray MTBF for a scenario: the 90% interval, since a range runs from its 5th to its 95th
    /// percentile. With no failures that has no end, so it is the one-sided bound at `confidence`.
    pub fn as_input(&self, confidence: f64) -> (Input, Value) {
        if self.failures == 0 {
            return Input::TrayMtbf.near(self.at_least(confidence), 5);
        }
        let (low, high) = self.interval(0.9);
        (Input::TrayMtbf, Input::TrayMtbf.near_ends([low.seconds(), high.seconds()], 3))
    }

    /// The two-sided interval. Its upper end is 2T/χ²((1 − confidence)/2; 2k), or never.
    pub fn interval(&self, confidence: f64) -> (Time, Time) {
        let tail = (1.0 - confidence) / 2.0;
        let upper = if self.failures == 0 {
            Time::NEVER
        } else {
            self.exposure / gamma::quantile(self.failures.into(), tail)
        };
        (self.at_least(1.0 - tail), upper)
    }
}

/// The chance that none of `nodes` fails within `length`: e^(−n·t/MTBF).
pub fn job_survival(node_mtbf: Time, nodes: f64, length: Time) -> f64 {
    (Rate::every(node_mtbf) * nodes).survival(length)
}
