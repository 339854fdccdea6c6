//! What a log hands to a scenario.

use alloc::vec::Vec;

use super::{Downtime, Summary};
use crate::error::InputError;
use crate::input::{Input, Value};
use crate::presets::SERVERS;
use crate::scenario::Scenario;
use crate::units::Time;

/// Fewer outages than this say little about drift.
const FEW_OUTAGES: u32 = 30;

impl Summary {
    /// The inputs that it measures. The MTBF is a range for a coming period, and the time to repair a confidence interval.
    ///
    /// The fitted drift includes the rate's spread between periods. The range carries that, so it is
    /// taken out of the drift.
    pub fn inputs(&self) -> Vec<(Input, Value)> {
        let Some(mtbf) = self.history.mtbf_range() else { return Vec::new() };
        let down = self.downtime.as_ref();
        let factor = self.history.repair_reach();
        let ranged =
            |input: Input, ends: [Time; 2]| (input, input.near_ends(ends.map(Time::seconds), 3));
        let remaining = |drift: f64| {
            let carried = 1.0 + self.history.rate_scatter().between;
            libm::sqrt(((1.0 + drift * drift) / carried - 1.0).max(0.0))
        };
        let inputs = [
            Some(ranged(Input::TrayMtbf, mtbf)),
            down.and_then(Downtime::censored_mean_repair)
                .map(|mean| ranged(Input::Mttr, [mean / factor, mean * factor])),
            down.filter(|_| !self.has_few_failures())
                .map(|down| Input::Drift.near(remaining(down.replay.drift), 2)),
            self.median_restart.map(|restart| Input::Restart.near(restart, 3)),
        ];
        inputs.into_iter().flatten().collect()
    }

    /// A cluster of so many servers of 8 GPUs that fails as the log does. The rest is assumed.
    pub fn servers(&self, nodes: Option<u32>) -> Result<Scenario, InputError> {
        let mut scenario = SERVERS.scenario();
        let size = nodes.map(|nodes| (Input::Racks, nodes.into()));
        let values: Vec<(Input, Value)> = size.into_iter().chain(self.inputs()).collect();
        Input::set_all(&mut scenario, &values)?;
        Ok(scenario)
    }

    /// Whether it has too few failures for more than a rough idea.
    pub fn has_few_failures(&self) -> bool {
        self.observation.failures < FEW_OUTAGES
    }
}
