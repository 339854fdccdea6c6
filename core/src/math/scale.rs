//! The mapping between a range of values and positions along an axis or a slider.

/// A linear or logarithmic range, which is always finite and never empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    low: f64,
    high: f64,
    logarithmic: bool,
}

impl Scale {
    /// A linear scale. A range that is empty or not finite is replaced by one that can be drawn.
    pub fn linear(low: f64, high: f64) -> Self {
        let low = if low.is_finite() { low } else { 0.0 };
        let drawable = high.is_finite() && high - low > low.abs() * 1e-9 + 1e-12;
        Self {
            low,
            high: if drawable { high } else { low + low.abs().max(1.0) },
            logarithmic: false,
        }
    }

    /// A logarithmic scale if the range is positive, else a linear one.
    pub fn logarithmic(low: f64, high: f64) -> Self {
        let linear = Self::linear(low, high);
        Self { logarithmic: linear.low > 0.0, ..linear }
    }

    /// The two ends.
    pub fn ends(self) -> (f64, f64) {
        (self.low, self.high)
    }
}

impl Scale {
    /// Whether equal ratios take equal room.
    pub fn is_logarithmic(self) -> bool {
        self.logarithmic
    }

    /// The same scale, counted in a larger `unit`.
    #[must_use]
    pub fn in_units_of(self, unit: f64) -> Self {
        Self { low: self.low / unit, high: self.high / unit, ..self }
    }

    /// The value at a `position` from 0 to 1.
    pub fn value(self, position: f64) -> f64 {
        match (position, self.logarithmic) {
            (1.0, _) => self.high,
            (_, true) => self.low * libm::exp(position * libm::log(self.high / self.low)),
            (_, false) => self.low + position * (self.high - self.low),
        }
    }

    /// The inverse of [`Self::value`]. Values off the scale give positions outside 0 to 1.
    pub fn position(self, value: f64) -> f64 {
        if self.logarithmic {
            libm::log(value.max(0.0) / self.low) / libm::log(self.high / self.low)
        } else {
            (value - self.low) / (self.high - self.low)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_infinite_bound_is_replaced() {
        assert_eq!(Scale::logarithmic(1.0, f64::INFINITY).ends(), (1.0, 2.0));
    }
}
