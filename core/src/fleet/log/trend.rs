//! Whether a failure rate is clearly moving.
//!
//! Failures come in bursts, so the periods' own scatter counts as chance where it is more than Poisson's.

use crate::choice::choice;
use crate::math::search::bisect;

choice! {
    /// A change of the failure rate that chance would give in one log of twenty, or fewer.
    Trend {
        Rising "rising" "is clearly rising",
        Falling "falling" "is clearly falling",
        Risen "rising" "is far higher in the later half of the log",
        Fallen "falling" "is far lower in the later half of the log",
        Jumped "jumped" "has jumped at the end of the log",
    }
}

/// One period's failures, those expected at a steady rate, and its middle.
#[derive(Clone, Copy)]
pub(super) struct Counted {
    pub(super) failures: f64,
    pub(super) expected: f64,
    pub(super) time: f64,
}

/// The trend of three or more `periods`.
pub(super) fn of(periods: &[Counted]) -> Option<Trend> {
    let (last, earlier) = periods.split_last()?;
    slope(periods)
        .or_else(|| has_jumped(earlier, *last).then_some(Trend::Jumped))
        .or_else(|| step(periods))
}

/// Whether one half of the `periods` has several times the other's rate, by far more than the count's own chance.
/// A step, or a burst, fits a slope so badly that its own size hides it from that test.
fn step(periods: &[Counted]) -> Option<Trend> {
    /// A smaller change is within what most logs show from one half to the next.
    const FACTOR: f64 = 3.0;
    /// In standard deviations. Failures come in clusters, so it is far more than Poisson's counts would need.
    const CLEAR: f64 = 6.0;
    let (first, second) = periods.split_at(periods.len() / 2);
    let [earlier, later] = [first, second].map(|half| sum(half, |period| period.failures));
    let share = sum(second, |period| period.expected) / (earlier + later);
    let excess =
        (later - share * (earlier + later)) / libm::sqrt((earlier + later) * share * (1.0 - share));
    let ratio = later / share / (earlier / (1.0 - share));
    (excess.abs() > CLEAR && ratio.max(1.0 / ratio) >= FACTOR).then_some(if excess > 0.0 {
        Trend::Risen
    } else {
        Trend::Fallen
    })
}

fn sum(periods: &[Counted], of: impl Fn(Counted) -> f64) -> f64 {
    periods.iter().map(|&period| of(period)).sum()
}

/// Pearson's estimate of how many times Poisson's variance the counts have about `fitted`.
fn dispersion(periods: &[Counted], fitted: impl Fn(Counted) -> f64, freedom: f64) -> f64 {
    let squared =
        |period: Counted| (period.failures - fitted(period)) * (period.failures - fitted(period));
    (sum(periods, |period| squared(period) / fitted(period).max(1e-9)) / freedom).max(1.0)
}

/// Student's 97.5th percentile, by Fisher's expansion.
fn critical(freedom: f64) -> f64 {
    1.96 + (2.372 + (2.823 + (2.556 + 1.59 / freedom) / freedom) / freedom) / freedom
}

/// A quasi-Poisson regression of the logarithm of the rate on time, with a score test of its slope.
fn slope(periods: &[Counted]) -> Option<Trend> {
    let first = periods.first()?.time;
    let length = periods.last()?.time - periods.first()?.time;
    let place = |period: Counted| (period.time - first) / length;
    let all = sum(periods, |period| period.failures);
    let weight = |slope: f64, period: Counted| period.expected * libm::exp(slope * place(period));
    let centre = |slope: f64| {
        sum(periods, |period| weight(slope, period) * place(period))
            / sum(periods, |period| weight(slope, period))
    };
    let seen = sum(periods, |period| period.failures * place(period)) / all;
    let slope = bisect(-30.0, 30.0, 40, |slope| centre(slope) >= seen);
    let scale = all / sum(periods, |period| weight(slope, period));
    let steady = centre(0.0);
    let variance = sum(periods, |period| {
        period.expected * (place(period) - steady) * (place(period) - steady)
    });
    let freedom = periods.len() as f64 - 2.0;
    let error =
        libm::sqrt(variance * dispersion(periods, |period| scale * weight(slope, period), freedom));
    ((seen - steady).abs() * all > critical(freedom) * error).then_some(if slope > 0.0 {
        Trend::Rising
    } else {
        Trend::Falling
    })
}

/// Whether the `last` period has over twice the `earlier` ones' rate, and far more than their scatter allows.
fn has_jumped(earlier: &[Counted], last: Counted) -> bool {
    let exposure = sum(earlier, |period| period.expected);
    let rate = sum(earlier, |period| period.failures).max(1.0) / exposure;
    let freedom = earlier.len() as f64 - 1.0;
    let variance = dispersion(earlier, |period| rate * period.expected, freedom)
        * (1.0 + last.expected / exposure);
    // The square root of a count has a variance of a quarter, and is nearer to normal than the count.
    let excess = libm::sqrt(last.failures) - libm::sqrt(rate * last.expected);
    last.failures > 2.0 * rate * last.expected
        && excess > critical(freedom) * libm::sqrt(variance) / 2.0
}
