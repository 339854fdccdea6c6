//! The mean of independent replications, with its confidence interval.

/// A running mean and variance, by Welford's method.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    count: u32,
    mean: f64,
    squares: f64,
}

impl Estimate {
    /// Adds one replication's result.
    pub fn add(&mut self, value: f64) {
        self.count += 1;
        let deviation = value - self.mean;
        self.mean += deviation / f64::from(self.count);
        self.squares += deviation * (value - self.mean);
    }

    /// The number of replications.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// Their mean.
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// Half the width of Student's 95% interval. It is infinite below five replications, where
    /// the Cornish–Fisher series for the t quantile is off by more than 1%.
    pub fn half_width(&self) -> f64 {
        if self.count < 5 {
            return f64::INFINITY;
        }
        let freedom = f64::from(self.count - 1);
        let quantile =
            1.959_964 + (2.372_271 + (2.822_499 + 2.555_850 / freedom) / freedom) / freedom;
        quantile * libm::sqrt(self.squares / freedom / f64::from(self.count))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_interval_matches_students_table() {
        let mut estimate = Estimate::default();
        (1..=10).for_each(|value| estimate.add(value.into()));
        // t(0.975, 9) = 2.262, and the standard error of 1 to 10 is √(55/6/10).
        assert!((estimate.half_width() - 2.262 * libm::sqrt(55.0 / 60.0)).abs() < 1e-3);
    }
}
