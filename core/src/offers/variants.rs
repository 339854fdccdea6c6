//! Copies of a scenario that try one idea, with assumed figures for the user to correct.

use alloc::{vec, vec::Vec};

use crate::choice::{Choice, choice};
use crate::error::InputError;
use crate::input::{Input, Value};
use crate::scenario::{Recovery, Scenario};
use crate::units::Time;

/// A save to memory, and a restart from it. `ByteRobust` (arXiv 2509.16293) resolves a failure in 93 s.
const FAST_SAVE: Time = Time::from_seconds(1.0);
const FAST_RESTART: Time = Time::from_seconds(120.0);
/// The stall that Meta reports for fault-tolerant HSDP (arXiv 2602.00277).
const STALL: Time = Time::from_seconds(180.0);

choice! {
    /// What is tried.
    Variant {
        /// Today's checkpoints become the durable tier.
        FastTier "tier" "With a fast checkpoint tier",
        Elastic "elastic" "With elastic training",
    }
}

impl Variant {
    /// Whether `scenario` does not have it already.
    pub fn is_new_to(self, scenario: &Scenario) -> bool {
        match self {
            Self::FastTier => scenario.cluster.saving.durable_period.is_none(),
            Self::Elastic => scenario.cluster.job.recovery == Recovery::Synchronous,
        }
    }

    /// The inputs that decide whether it pays.
    pub fn inputs(self) -> &'static [Input] {
        match self {
            Self::FastTier => {
                &[Input::Checkpoint, Input::Save, Input::Restart, Input::DurableShare]
            }
            Self::Elastic => &[Input::Stall, Input::Group, Input::JobMtbf, Input::ElasticCost],
        }
    }

    /// The copy of `scenario`.
    pub fn of(self, scenario: &Scenario) -> Result<Scenario, InputError> {
        let cluster = &scenario.cluster;
        let changes: Vec<(Input, Value)> = match self {
            Self::FastTier => vec![
                (Input::Checkpoint, Value::Best),
                (Input::DurableCheckpoint, Value::Best),
                (Input::DurableSave, Input::Save.get(scenario)),
                (Input::DurableRestart, Input::Restart.get(scenario)),
                (Input::Save, FAST_SAVE.min(cluster.saving.save_time).into()),
                (Input::Restart, FAST_RESTART.min(cluster.saving.restart_time).into()),
            ],
            Self::Elastic => {
                vec![(Input::Recovery, Recovery::Elastic.into()), (Input::Stall, STALL.into())]
            }
        };
        let mut copy = Scenario { name: self.spelling().label.into(), ..scenario.clone() };
        Input::set_all(&mut copy, &changes)?;
        Ok(copy)
    }
}
