//! What a log says of the months to come. The later a time, the more it counts.

use super::History;
use crate::units::{Time, TimeUnit};

/// On public logs, any half-life from two to six months foretold the next quarter about equally well.
const HALF_LIFE: Time = TimeUnit::Month.times(4.0);
/// A half-life holds at least so many failures. The weights then leave about three times as many to count.
const FAILURES_IN_A_HALF_LIFE: f64 = 10.0;

/// The weights of a window's times.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Recency {
    end: Time,
    pub(super) half_life: Time,
}

impl Recency {
    /// Those for a window in which so many `failures` began.
    pub(super) fn new((from, to): (Time, Time), failures: u32) -> Self {
        let between_failures = (to - from) / f64::from(failures.max(1));
        Self { end: to, half_life: HALF_LIFE.max(between_failures * FAILURES_IN_A_HALF_LIFE) }
    }

    /// The weight of `time`, which is 1 at the window's end. That of a stretch is in proportion to the rise over it.
    pub(super) fn weight(self, time: Time) -> f64 {
        libm::exp2((time - self.end) / self.half_life)
    }

    /// The weighted time in service over the weighted failures.
    pub(super) fn mtbf(self, history: &History) -> Time {
        let mut exposure = Time::ZERO;
        let mut failures = 0.0;
        for period in &history.periods {
            let weight = self.weight((period.span.0 + period.span.1) / 2.0);
            exposure += period.observation.exposure * weight;
            failures += f64::from(period.observation.failures) * weight;
        }
        exposure / failures
    }
}
