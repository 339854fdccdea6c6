//! What a way to recover is given, and what it must work out.

use core::cell::Cell;

use crate::math::{Cdf, Counts, VANISHING};
use crate::model::{ClusterModel, DriftLevel, Growth, Layout, Schedule, TimeShares};
use crate::scenario::Job;
use crate::units::Rate;

/// A job of one size in one cluster.
pub struct PlacedJob<'a> {
    pub model: &'a ClusterModel,
    pub layout: &'a Layout,
    /// The placement groups that it runs in each zone.
    pub groups: u32,
    /// How often a failure of one of its blocks stops it, at the mean level of drift.
    pub block_rate: Rate,
    /// The levels of drift.
    pub levels: &'a [Level],
}

/// One level of drift, and the blocks that a zone has down at it.
pub struct Level {
    pub drift: DriftLevel,
    pub down: Cdf,
    /// What was last worked out from those for a shrinking job.
    pub presence: Cell<Option<Presence>>,
}

/// How much of a shrinking job is there at one level of drift, whatever its periods.
#[derive(Clone, Copy)]
pub struct Presence {
    /// The job: its groups in a zone, their blocks each, and when it grows.
    pub job: (u32, u32, Growth),
    /// The chance that it has enough groups to run.
    pub unblocked: f64,
    /// Its mean share of them while it does.
    pub size: f64,
    /// The share of that time in which it is not growing.
    pub settled: f64,
}

/// How a job fares at one level of drift, before slow-downs, planned restarts and incidents.
pub struct Running {
    /// The share of its GPU time that is not waiting for blocks (1 − β).
    pub present: f64,
    /// How that time divides.
    pub shares: TimeShares,
}

/// What the model needs to know of a way to recover. The search for spares asks nothing of it.
pub trait Formulas {
    /// Whether a `job` with so many `replicas` is too small for this, and runs as a synchronous one does.
    fn is_out_of_reach(&self, _job: &Job, _replicas: u32) -> bool {
        false
    }

    /// How often a failure of its blocks stops a job of so many `groups` in each zone.
    fn block_rate(&self, model: &ClusterModel, layout: &Layout, groups: u32) -> Rate {
        layout.failure_rate(model, groups * layout.group_blocks)
            * f64::from(model.cluster.hardware.zones)
    }

    /// How `job` fares at one `level` of drift, if it saves on this `schedule`.
    fn running(&self, job: &PlacedJob<'_>, level: &Level, schedule: Schedule) -> Running;

    /// The periods that serve `job` best, where the cluster leaves them open.
    ///
    /// One schedule serves every level of drift. Lost work is nearly linear in the rate, so the best
    /// is that of the mean rate, weighted by the training done at each level.
    fn best_schedule(&self, job: &PlacedJob<'_>) -> Schedule {
        let checkpoints = &job.model.checkpoints;
        let steady = checkpoints.schedule(job.interruptions(1.0));
        if job.levels.len() == 1 {
            return steady;
        }
        let mut training = 0.0;
        let mut weighted = 0.0;
        for level in job.levels {
            let Running { present, shares } = self.running(job, level, steady);
            let share = level.drift.weight * present * shares.training;
            training += share;
            weighted += share * level.drift.multiplier;
        }
        if training < VANISHING {
            return steady;
        }
        checkpoints.schedule(job.interruptions(weighted / training))
    }
}

impl PlacedJob<'_> {
    /// The blocks of a zone that stay out of the job (R).
    pub fn reserved_blocks(&self) -> u32 {
        self.layout.reserved_blocks(self.groups)
    }

    /// Its groups in all zones (n).
    pub fn replicas(&self) -> u32 {
        self.groups * self.model.cluster.hardware.zones
    }

    /// How often it is interrupted (λ), with failure rates times `multiplier`.
    pub fn interruptions(&self, multiplier: f64) -> Rate {
        self.block_rate * multiplier + self.model.whole_job_rate(multiplier)
    }

    /// The groups that a zone drops if it runs so many `groups`, and has `more` blocks down than `down` says.
    pub fn dropped(&self, groups: u32, down: &Cdf, more: u32) -> Counts {
        let allowance = self.layout.reserved_blocks(groups) as i32 - more as i32;
        down.batches_over(allowance, self.layout.group_blocks, groups)
    }

    /// Each number of groups that a zone runs, with the zones that do. Several jobs may not divide evenly.
    pub fn zones(&self) -> impl Iterator<Item = (u32, u32)> {
        let zones = self.model.cluster.hardware.zones;
        let job = &self.model.cluster.job;
        let lacking = job
            .count
            .filter(|&count| count > 1)
            .map_or(0, |count| self.replicas().saturating_sub(count));
        [(self.groups, zones - lacking), (self.groups - 1, lacking)]
            .into_iter()
            .filter(|&(_, zones)| zones > 0)
    }
}
