//! The paper's Figure 6: may two kinds of repair be folded into one mean time to repair?

use alloc::vec::Vec;

use super::{Refusal, Study};
use crate::plan::{StrategyReport, decide_for};
use crate::scenario::{Cluster, Model, Scenario, SimulatedHardware, SimulationSettings, Strategy};
use crate::task::{Status, Task};

const SHARES: [f64; 6] = [0.0, 0.2, 0.4, 0.6, 0.8, 0.95];

/// The formula's relative error at one share of automatic repairs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MixPoint {
    /// The share of repairs that are automatic (ε).
    pub automatic_share: f64,
    /// Whether the two kinds were simulated apart, and not as one composite process.
    pub separate: bool,
    /// The error, relative to the simulation.
    pub error: f64,
    /// Half the width of its 95% interval.
    pub half_width: f64,
}

/// Studies of one strategy over ε, where MTTR = ε·automatic + (1 − ε)·ticket.
///
/// A ticket takes the scenario's time to repair. Each model meets the hardware that it assumes,
/// and nothing else is relaxed, so that only the mix can cause an error.
pub struct RepairMix {
    /// The studies still to run, the next one last.
    studies: Vec<(f64, bool, Study)>,
    /// The results so far.
    pub points: Vec<MixPoint>,
}

impl RepairMix {
    /// For each mix, the cluster with its mean time to repair, and the plan of `strategy` there.
    pub async fn plans(
        cluster: &Cluster,
        settings: &SimulationSettings,
        strategy: Strategy,
    ) -> Vec<(Cluster, StrategyReport)> {
        let mut plans = Vec::new();
        for share in SHARES {
            let mut mixed = cluster.central();
            mixed.failures.repair_time =
                settings.automatic_time * share + cluster.failures.repair_time * (1.0 - share);
            let plan = decide_for(&mixed, &strategy).await;
            plans.push((mixed, plan));
        }
        plans
    }

    /// Prepares the studies of those `plans`.
    pub fn new(
        cluster: &Cluster,
        settings: &SimulationSettings,
        plans: &[(Cluster, StrategyReport)],
    ) -> Result<Self, Refusal> {
        let plain = SimulationSettings {
            hardware: match cluster.model {
                Model::Paper => SimulatedHardware::Paper,
                Model::Refined => SimulatedHardware::Real,
            },
            precision: settings.precision,
            seed: settings.seed,
            automatic_time: settings.automatic_time,
            ..Scenario::default().simulation
        };
        let mut studies = Vec::new();
        for (share, (mixed, plan)) in SHARES.into_iter().zip(plans).rev() {
            for separate in [true, false] {
                let automatic_share = if separate { share } else { 0.0 };
                let study = Study::new(
                    mixed,
                    core::slice::from_ref(plan),
                    &SimulationSettings { automatic_share, ..plain },
                )?;
                studies.push((share, separate, study));
            }
        }
        Ok(Self { studies, points: Vec::new() })
    }
}

impl Task for RepairMix {
    fn step(&mut self) -> Status {
        let Some((automatic_share, separate, study)) = self.studies.last_mut() else {
            return Status::Done;
        };
        if study.step() == Status::Done {
            let comparison = &study.comparisons[0];
            let half_width = comparison.simulated.half_width() / comparison.simulated.mean();
            self.points.push(MixPoint {
                automatic_share: *automatic_share,
                separate: *separate,
                error: comparison.error(),
                half_width,
            });
            self.studies.pop();
        }
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.points.len() as f64 / (self.points.len() + self.studies.len()) as f64
    }
}
