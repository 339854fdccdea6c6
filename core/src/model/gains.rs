//! How much faster a strategy's working GPUs train (Eq. 8 and 10).

use crate::scenario::{Cluster, Gains, Strategy};

impl Cluster {
    /// The goodput of `strategy` at a CETT of 1: all GPUs times both gains.
    pub fn flawless_goodput(&self, strategy: &Strategy) -> f64 {
        self.hardware.total_gpus() * self.gains(strategy).speed()
    }

    /// The strategy's measured gains, or else those of the formulas:
    ///
    /// - hardware = 1 + (1 − ECC)(√p − 1), with the power ratio p = min(1 + reuse·I/(K−I), cap);
    /// - model = t(baseline)/t(working GPUs), with the step time t(n) = 1/n + α(n−1)/n.
    ///   Neither number of GPUs counts beyond the scale-up domain, or a job's given size.
    pub fn gains(&self, strategy: &Strategy) -> Gains {
        let speed = &self.speed;
        strategy.measured.unwrap_or_else(|| {
            let working = f64::from(strategy.block_gpus - strategy.spare_gpus);
            let power = (1.0 + speed.power_reuse * f64::from(strategy.spare_gpus) / working)
                .min(speed.power_cap);
            let step_time = |gpus: f64| (1.0 + speed.parallel_overhead * (gpus - 1.0)) / gpus;
            let limits = || self.hardware.domain.into_iter().chain(self.job.size);
            let within = |gpus: f64| limits().map(f64::from).fold(gpus, f64::min);
            Gains {
                hardware: 1.0 + (1.0 - speed.exposed_communication) * (libm::sqrt(power) - 1.0),
                model: step_time(within(speed.baseline_gpus.into())) / step_time(within(working)),
            }
        })
    }
}
