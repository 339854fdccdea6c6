//! Synchronous recovery: every failure rolls the whole job back, and it waits while any zone lacks blocks.

use super::{Formulas, Level, PlacedJob, Running};
use crate::math::{VANISHING, power};
use crate::model::Schedule;
use crate::scenario::Recovery;

pub(super) struct Synchronous;

impl Formulas for Synchronous {
    fn with_replicas(&self, _: u32) -> Recovery {
        Recovery::Synchronous
    }

    fn rolls_back_on_faults(&self) -> bool {
        true
    }

    /// One schedule serves every level of drift. Lost work is nearly linear in the rate, so the best
    /// is that of the mean rate, weighted by the training done at each level.
    fn best_schedule(&self, job: &PlacedJob<'_>) -> Schedule {
        let checkpoints = &job.model.checkpoints;
        let steady = checkpoints.schedule(job.interruptions());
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
        checkpoints.schedule(job.interruptions() * (weighted / training))
    }

    /// It is present for the share okᴮ, where ok is the chance that a zone's spares cover its blocks down.
    fn running(&self, job: &PlacedJob<'_>, level: &Level, schedule: Schedule) -> Running {
        let rate = job.interruptions() * level.drift.multiplier;
        Running {
            present: power(level.down.at(job.reserved_blocks()), job.model.cluster.hardware.zones),
            shares: job.model.checkpoints.shares(rate, schedule),
        }
    }
}
