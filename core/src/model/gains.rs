//! How much faster a strategy's working GPUs train (Eq. 8 and 10).

use super::Cluster;
use crate::input::Input;
use crate::scenario::{Gains, Inputs, Scenario, Strategy};

/// The parameters of the two gain formulas.
#[derive(Clone, Copy, Debug)]
pub(super) struct GainFormulas {
    exposed_communication: f64,
    power_reuse: f64,
    power_cap: f64,
    baseline_gpus: f64,
    parallel_overhead: f64,
}

impl GainFormulas {
    pub(super) fn new(scenario: &Scenario) -> Self {
        Self {
            exposed_communication: scenario.value(Input::ExposedCommunication),
            power_reuse: scenario.value(Input::PowerReuse),
            power_cap: scenario.value(Input::PowerCap),
            baseline_gpus: scenario.value(Input::BaselineGpus),
            parallel_overhead: scenario.value(Input::ParallelOverhead),
        }
    }
}

impl Cluster {
    /// The strategy's measured gains, or else those of the formulas:
    ///
    /// - hardware = 1 + (1 − ECC)(√p − 1), with the power ratio p = min(1 + reuse·I/(K−I), cap);
    /// - model = t(baseline)/t(working GPUs), with the step time t(n) = 1/n + α(n−1)/n.
    pub fn gains(&self, strategy: &Strategy) -> Gains {
        strategy.measured.unwrap_or_else(|| {
            let formulas = &self.gains;
            let working = f64::from(strategy.block_gpus - strategy.spare_gpus);
            let power = (1.0 + formulas.power_reuse * f64::from(strategy.spare_gpus) / working)
                .min(formulas.power_cap);
            let step_time = |gpus: f64| (1.0 + formulas.parallel_overhead * (gpus - 1.0)) / gpus;
            Gains {
                hardware: 1.0 + (1.0 - formulas.exposed_communication) * (libm::sqrt(power) - 1.0),
                model: step_time(formulas.baseline_gpus) / step_time(working),
            }
        })
    }
}
