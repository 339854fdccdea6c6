//! The mapping between a range of values and positions along an axis or a slider.

use alloc::vec::Vec;

use crate::units::format;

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

    /// At most about `most` round values on the scale, from the 1-2-5 series.
    pub fn ticks(self, most: usize) -> Vec<f64> {
        let on_scale = |tick: &f64| (-1e-9..=1.0 + 1e-9).contains(&self.position(*tick));
        let series = |steps: &'static [f64], from: f64| {
            let first = libm::floor(libm::log10(from)) as i32;
            (first..first + 24).flat_map(move |decade| {
                steps.iter().map(move |step| step * libm::exp10(decade.into()))
            })
        };
        if self.logarithmic && self.high >= 8.0 * self.low {
            let fine: Vec<f64> = series(&[1.0, 2.0, 5.0], self.low).filter(on_scale).collect();
            let decades: Vec<f64> = series(&[1.0], self.low).filter(on_scale).collect();
            let ticks = if fine.len() <= most || decades.len() < 2 { fine } else { decades };
            return ticks
                .iter()
                .copied()
                .step_by(ticks.len().div_ceil(most.max(1)).max(1))
                .collect();
        }
        let least_step = (self.high - self.low) / most.max(1) as f64;
        let step = series(&[1.0, 2.0, 5.0], least_step)
            .find(|&step| step >= least_step)
            .unwrap_or(least_step);
        let first = libm::ceil(self.low / step - 1e-9);
        (0..=most)
            .map(|index| format::round((first + index as f64) * step, 12) + 0.0)
            .filter(on_scale)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_log_scale_within_one_decade_still_has_ticks() {
        assert_eq!(Scale::logarithmic(200.0, 900.0).ticks(5), [200.0, 400.0, 600.0, 800.0]);
        assert_eq!(Scale::logarithmic(1.0, 50.0).ticks(8), [1.0, 2.0, 5.0, 10.0, 20.0, 50.0]);
    }

    #[test]
    fn an_infinite_bound_is_replaced() {
        assert_eq!(Scale::logarithmic(1.0, f64::INFINITY).ends(), (1.0, 2.0));
    }
}
