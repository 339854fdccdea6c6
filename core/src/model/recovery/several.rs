//! Several synchronous jobs. A failure stops only its own, and one that finds no spare lets the others have its blocks.

use super::{Formulas, Level, PlacedJob, Running};
use crate::model::{ClusterModel, Layout, Schedule};
use crate::units::Rate;

pub(super) struct Several;

impl Formulas for Several {
    fn block_rate(&self, model: &ClusterModel, layout: &Layout, _: u32) -> Rate {
        layout.failure_rate(model, layout.group_blocks)
    }

    /// Of a zone's n jobs, min(⌈(D − R)⁺/P⌉, n) wait.
    fn running(&self, job: &PlacedJob<'_>, level: &Level, schedule: Schedule) -> Running {
        let mut waiting = 0.0;
        let mut jobs = 0;
        for (groups, zones) in job.zones() {
            waiting += job.dropped(groups, &level.down, 0).mean() * f64::from(zones);
            jobs += groups * zones;
        }
        Running {
            present: (1.0 - waiting / f64::from(jobs)).max(0.0),
            shares: job
                .model
                .checkpoints
                .shares(job.interruptions(level.drift.multiplier), schedule),
        }
    }
}
