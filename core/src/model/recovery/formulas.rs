//! What a way to recover is given, and what it must work out.

use crate::math::Cdf;
use crate::model::{ClusterModel, DriftLevel, Layout, Schedule, TimeShares};
use crate::scenario::Recovery;
use crate::units::Rate;

/// A job of one size in one cluster.
pub struct PlacedJob<'a> {
    pub model: &'a ClusterModel,
    pub layout: &'a Layout,
    /// The placement groups that it runs in each zone.
    pub groups: u32,
    /// How often one of its blocks fails, in any zone, at the mean level of drift.
    pub block_rate: Rate,
    /// The levels of drift.
    pub levels: &'a [Level],
}

/// One level of drift, and the blocks that a zone has down at it.
pub struct Level {
    pub drift: DriftLevel,
    pub down: Cdf,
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
    /// The way in which a job with so many `replicas` really recovers.
    fn with_replicas(&self, replicas: u32) -> Recovery;

    /// Whether a failure of a tray or a rack sends the whole job back to its checkpoint.
    fn rolls_back_on_faults(&self) -> bool;

    /// The periods that serve `job` best, where the cluster leaves them open.
    fn best_schedule(&self, job: &PlacedJob<'_>) -> Schedule;

    /// How `job` fares at one `level` of drift, if it saves on this `schedule`.
    fn running(&self, job: &PlacedJob<'_>, level: &Level, schedule: Schedule) -> Running;
}

impl PlacedJob<'_> {
    /// The blocks of a zone that stay out of the job (R).
    pub fn reserved_blocks(&self) -> u32 {
        self.layout.reserved_blocks(self.groups)
    }

    /// How often it is interrupted, by its blocks and by crashes of the whole job (λ).
    pub fn interruptions(&self) -> Rate {
        self.block_rate + self.model.crash_rate
    }
}
