//! The mean and the variance of the units that are down, which are all that spares depend on.

/// The number of units down in a fleet, over time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moments {
    /// Its mean.
    pub mean: f64,
    /// Its variance.
    pub variance: f64,
    units: u32,
}

impl Moments {
    /// `time_at` holds the time, in any unit, with each number of `units` down.
    pub(super) fn new(time_at: &[f64], units: u32) -> Self {
        let all: f64 = time_at.iter().sum();
        let shares = || (0..).map(f64::from).zip(time_at.iter().map(|time| time / all));
        let mean: f64 = shares().map(|(down, share)| share * down).sum();
        let variance = shares().map(|(down, share)| share * ((down - mean) * (down - mean))).sum();
        Self { mean, variance, units }
    }

    /// The odds that a unit is down, which are its time to repair over its MTBF.
    pub(super) fn odds(self) -> f64 {
        self.mean / (f64::from(self.units) - self.mean).max(0.0)
    }

    /// The v in: variance = binomial variance + v·mean². It is the squared coefficient of variation
    /// of a factor on every unit's odds.
    pub(super) fn variation(self) -> f64 {
        let excess = self.variance - self.mean * (1.0 - self.mean / f64::from(self.units));
        if excess > 0.0 { excess / (self.mean * self.mean) } else { 0.0 }
    }
}
