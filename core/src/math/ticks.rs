//! Round values along a scale.

use alloc::vec::Vec;

use super::Scale;
use crate::units::format;

impl Scale {
    /// At most about `most` round values on the scale, from the 1-2-5 series.
    pub fn ticks(self, most: usize) -> Vec<f64> {
        let (low, high) = self.ends();
        let on_scale = |tick: &f64| (-1e-9..=1.0 + 1e-9).contains(&self.position(*tick));
        let series = |steps: &'static [f64], from: f64| {
            let first = libm::floor(libm::log10(from)) as i32;
            (first..first + 24).flat_map(move |decade| {
                steps.iter().map(move |step| step * libm::exp10(decade.into()))
            })
        };
        if self.is_logarithmic() && high >= 8.0 * low {
            let fine: Vec<f64> = series(&[1.0, 2.0, 5.0], low).filter(on_scale).collect();
            let decades: Vec<f64> = series(&[1.0], low).filter(on_scale).collect();
            let ticks = if fine.len() <= most || decades.len() < 2 { fine } else { decades };
            let stride = ticks.len().div_ceil(most.max(1)).max(1);
            return ticks.into_iter().step_by(stride).collect();
        }
        let least_step = (high - low) / most.max(1) as f64;
        let step = series(&[1.0, 2.0, 5.0], least_step)
            .find(|&step| step >= least_step)
            .unwrap_or(least_step);
        let first = libm::ceil(low / step - 1e-9);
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
}
