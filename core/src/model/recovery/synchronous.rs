//! Synchronous regime: every failure rolls the whole job back, and it waits while any zone lacks blocks.

use super::{Formulas, Level, PlacedJob, Running};
use crate::math::power;
use crate::model::Schedule;

pub(super) struct Synchronous;

impl Formulas for Synchronous {
    /// It is present for the share okᴮ, where ok is the chance that a zone's spares cover its blocks down.
    fn running(&self, job: &PlacedJob<'_>, level: &Level, schedule: Schedule) -> Running {
        let rate = job.interruptions(level.drift.multiplier);
        Running {
            present: power(level.down.at(job.reserved_blocks()), job.model.cluster.hardware.zones),
            shares: job.model.checkpoints.shares(rate, schedule),
        }
    }
}
