//! A cluster, with what the formulas derive from it before they meet a strategy.

use alloc::{vec, vec::Vec};

use super::{Checkpoints, Drift, FailureMode, Losses, Scope};
use crate::scenario::{Cluster, Recovery};
use crate::units::{Rate, Time};

/// In a zone with more trays than this, one distribution of blocks down can take a millisecond.
const MANY_TRAYS: u32 = 20_000;

/// The slack of a rough model. It matters only where two sizes far apart do nearly as well.
const ROUGH_SLACK: f64 = 0.02;

/// A cluster as the formulas and the simulator read it.
#[derive(Clone, Debug)]
pub struct ClusterModel {
    /// What the user gave.
    pub cluster: Cluster,
    /// The ways in which it fails, correlated failures included.
    pub failure_modes: Vec<FailureMode>,
    /// The rate of those among them that strike the job as a whole.
    crash_rate: Rate,
    /// The rate of preemptions that leave no time to save. Neither drift nor correlation changes it.
    preempt_rate: Rate,
    /// How the job saves and recovers.
    pub checkpoints: Checkpoints,
    /// What it loses besides.
    pub losses: Losses,
    /// How the failure rates wander.
    pub drift: Drift,
    /// The share by which a search may miss the best job, for the sake of speed.
    pub slack: f64,
}

impl ClusterModel {
    /// The model of `cluster`.
    pub fn new(cluster: Cluster) -> Self {
        Self::with_drift(Drift::new(cluster.failures.drift), cluster)
    }

    /// The model of `cluster`. It reuses this one's drift, which is slow to work out, if that is the same.
    #[must_use]
    pub fn updated(&self, cluster: Cluster) -> Self {
        let model = if self.cluster.failures.drift == cluster.failures.drift {
            Self::with_drift(self.drift.clone(), cluster)
        } else {
            Self::new(cluster)
        };
        Self { slack: self.slack, ..model }
    }

    /// The same with coarse drift and a quick search, for a picture or a first guess.
    #[must_use]
    pub fn rough(self) -> Self {
        Self { drift: self.drift.coarse(), slack: ROUGH_SLACK, ..self }
    }

    /// How often a job is rolled back whatever its size, by crashes at `multiplier` times their rate, and by preemptions.
    pub fn whole_job_rate(&self, multiplier: f64) -> Rate {
        self.crash_rate * multiplier + self.preempt_rate
    }

    /// Whether one distribution of blocks down takes long enough to pause after it.
    pub fn is_large(&self) -> bool {
        self.cluster.hardware.racks * self.cluster.hardware.trays > MANY_TRAYS
    }

    /// Whether one job can take long enough to pause after it. The usual one takes a tenth of a
    /// microsecond, which is less than a pause does.
    pub fn is_slow(&self) -> bool {
        self.is_large()
            || self.drift.levels().len() > 1
            || self.checkpoints.durable.is_some()
            || self.cluster.job.recovery == Recovery::Elastic
            || self.cluster.job.recovery == Recovery::Shrink && self.cluster.hardware.zones > 1
    }

    fn with_drift(drift: Drift, cluster: Cluster) -> Self {
        let failures = &cluster.failures;
        let mode = |scope: Scope, rate: Rate, repair_time: Option<Time>| FailureMode {
            scope,
            rate: rate * (1.0 + failures.correlation),
            repair_time,
        };
        let repair = Some(failures.repair_time);
        let mut failure_modes = vec![
            mode(Scope::Tray, failures.tray_mtbf.rate(), repair),
            mode(Scope::Rack, failures.rack_mtbf.rate(), repair),
        ];
        for (scope, rate) in
            [(Scope::Tray, cluster.soft_rate()), (Scope::Job, failures.job_mtbf.rate())]
        {
            if rate > Rate::ZERO {
                failure_modes.push(mode(scope, rate, None));
            }
        }
        Self {
            crash_rate: failure_modes
                .iter()
                .filter(|mode| mode.scope == Scope::Job)
                .map(|mode| mode.rate)
                .sum(),
            preempt_rate: cluster.job.preemption_rates()[0],
            failure_modes,
            drift,
            slack: 0.0,
            checkpoints: Checkpoints::new(&cluster),
            losses: Losses::new(&cluster.job, &cluster.saving),
            cluster,
        }
    }
}
