//! The typed parameters that the formulas read.

use alloc::{vec, vec::Vec};

use super::gains::GainFormulas;
use super::{Drift, Elastic, FailureMode, Model, Period, Recovery, Scope};
use crate::input::Input;
use crate::scenario::{Inputs, Scenario};
use crate::units::Rate;

/// A scenario's cluster and job, in the types that the formulas use.
#[derive(Clone, Debug)]
pub struct Cluster {
    /// Sparing zones (B).
    pub zones: u32,
    /// Racks in a zone (N).
    pub racks: u32,
    /// Trays in a rack (T).
    pub trays: u32,
    /// GPUs in a tray (g).
    pub gpus_per_tray: u32,
    /// The ways in which it fails, correlated failures included.
    pub failure_modes: Vec<FailureMode>,
    /// How the failure rates wander.
    pub drift: Drift,
    /// How a synchronous job recovers.
    pub recovery: Recovery,
    /// How the checkpoint period is chosen.
    pub period: Period,
    /// How an elastic job recovers, if the job is one.
    pub elastic: Option<Elastic>,
    /// GPUs that must share a zone, or 0 for no constraint.
    pub group_gpus: u32,
    /// Spare blocks in a zone, if the user has pinned them.
    pub pinned_spares: Option<u32>,
    pub(super) gains: GainFormulas,
}

impl Cluster {
    /// The cluster of `scenario`.
    pub fn new(scenario: &Scenario) -> Self {
        Self::with_drift(scenario, Drift::new(scenario.value(Input::Drift)))
    }

    /// The cluster of `scenario`, reusing this one's drift if that is the same.
    #[must_use]
    pub fn updated(&self, scenario: &Scenario) -> Self {
        if self.drift.variation() == scenario.value(Input::Drift) {
            Self::with_drift(scenario, self.drift.clone())
        } else {
            Self::new(scenario)
        }
    }

    fn with_drift(scenario: &Scenario, drift: Drift) -> Self {
        let mode = |scope, mtbf| FailureMode {
            scope,
            rate: Rate::every(scenario.time(mtbf)) * (1.0 + scenario.value(Input::Correlation)),
            repair_time: Some(scenario.time(Input::Mttr)),
        };
        Self {
            zones: scenario.count(Input::Zones),
            racks: scenario.count(Input::Racks),
            trays: scenario.count(Input::Trays),
            gpus_per_tray: scenario.count(Input::GpusPerTray),
            failure_modes: vec![
                mode(Scope::Tray, Input::TrayMtbf),
                mode(Scope::Rack, Input::RackMtbf),
            ],
            drift,
            recovery: Recovery {
                model: if scenario.is_on(Input::Model) { Model::Refined } else { Model::Paper },
                save_time: scenario.time(Input::Save),
                detect_time: scenario.time(Input::Detect),
                restart_time: scenario.time(Input::Restart),
            },
            period: scenario
                .optional_time(Input::Checkpoint)
                .map_or_else(|| Period::best(scenario), Period::Fixed),
            elastic: scenario.is_on(Input::Recovery).then(|| Elastic {
                stall_time: scenario.time(Input::Stall),
                max_missing: scenario.value(Input::MaxMissing),
                throughput_cost: scenario.value(Input::ElasticCost),
            }),
            group_gpus: scenario.count(Input::Group),
            pinned_spares: scenario.optional(Input::SpareBlocks).map(|spares| spares as u32),
            gains: GainFormulas::new(scenario),
        }
    }

    /// All GPUs in one zone.
    pub fn zone_gpus(&self) -> f64 {
        f64::from(self.racks) * f64::from(self.trays * self.gpus_per_tray)
    }

    /// All GPUs in the cluster.
    pub fn total_gpus(&self) -> f64 {
        f64::from(self.zones) * self.zone_gpus()
    }
}
