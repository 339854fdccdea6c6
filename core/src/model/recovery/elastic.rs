//! Elastic recovery: a job of replicas that fail, restart and drop out one at a time.

use super::dropped::{Attendance, attendance};
use super::{Formulas, Level, PlacedJob, Running};
use crate::model::{Schedule, TimeShares};
use crate::scenario::Job;

pub(super) struct Elastic;

impl Formulas for Elastic {
    /// A replica recovers from another one, so a job of one replica rolls back.
    fn is_out_of_reach(&self, _: &Job, replicas: u32) -> bool {
        replicas <= 1
    }

    fn best_schedule(&self, job: &PlacedJob<'_>) -> Schedule {
        job.model.checkpoints.schedule(job.model.whole_job_rate(1.0))
    }

    /// A replica that is present trains when no other has failed within the last stall, which has the
    /// chance e^(−λ·stall), and it is not detecting or restarting after a failure of its own.
    fn running(&self, job: &PlacedJob<'_>, level: &Level, schedule: Schedule) -> Running {
        let PlacedJob { model, layout, .. } = *job;
        let multiplier = level.drift.multiplier;
        let stall_time = model.cluster.job.stall_time;
        let throughput_cost = model.cluster.job.elastic_cost;
        let costs = &model.checkpoints.fast;

        let Attendance { unblocked, present } = attendance(job, &level.down);
        // Dropped replicas cause no stalls.
        let at_work = if unblocked > 0.0 { present / unblocked } else { 1.0 };
        let job_rate = job.block_rate * (multiplier * at_work);
        let replica_rate = layout.failure_rate(model, layout.group_blocks) * multiplier;
        // The start of a replica's own stall is already counted as its recovery.
        let overlap = stall_time.min(costs.detect_time + costs.restart_time);
        let stalls = (job_rate * stall_time - replica_rate * overlap).max(0.0);
        let running = libm::exp(-stalls) / costs.stretch(replica_rate);

        // Only a crash or a preemption rolls the job back.
        let between_crashes = model.checkpoints.shares(model.whole_job_rate(multiplier), schedule);
        let shares = TimeShares {
            training: running * between_crashes.training * (1.0 - throughput_cost),
            recovery: 1.0 - running * (1.0 - between_crashes.recovery),
            lost_work: running * between_crashes.lost_work,
            saves: running * (between_crashes.saves + between_crashes.training * throughput_cost),
            ..TimeShares::default()
        };
        Running { present, shares }
    }
}
