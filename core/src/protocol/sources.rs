//! Which of its times the protocol takes from the scenario, and which it derives.

use crate::input::{Input, Section};
use crate::scenario::{ProtocolTimes, Scenario};
use crate::units::Time;

/// The times that are taken as they stand in the scenario, each range at its mean. The others follow from the protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GivenTimes {
    /// The pause for a checkpoint.
    pub save: Option<Time>,
    /// The restart time.
    pub restart: Option<Time>,
}

impl GivenTimes {
    /// A time is derived only if the user asks for that, or has described the part of the protocol
    /// that gives it while leaving the time itself at its default.
    pub fn of(scenario: &Scenario) -> Self {
        let keeps = |time: Input, describing: &dyn Fn(Input) -> bool| match scenario.protocol.times
        {
            ProtocolTimes::Given => {
                time.is_changed(scenario)
                    || !Input::ALL
                        .iter()
                        .any(|&input| describing(input) && input.is_changed(scenario))
            }
            ProtocolTimes::Derived => false,
        };
        let describes_saving = |input: Input| {
            input.section() == Section::Storage
                || matches!(
                    input,
                    Input::Quiesce
                        | Input::Timeout
                        | Input::Latency
                        | Input::AppCompute
                        | Input::AppData
                )
        };
        let cluster = &scenario.cluster;
        Self {
            save: keeps(Input::Save, &describes_saving)
                .then(|| Input::Save.mean_time(cluster, cluster.saving.save_time)),
            restart: keeps(Input::Restart, &|input| input.section() == Section::Rollback)
                .then(|| Input::Restart.mean_time(cluster, cluster.saving.restart_time)),
        }
    }

    /// Whether nothing is derived.
    pub fn is_complete(self) -> bool {
        self.save.is_some() && self.restart.is_some()
    }
}
