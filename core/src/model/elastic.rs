//! Elastic recovery: a job of replicas that fail, restart and drop out one at a time.

use super::{RecoveryCosts, TimeShares};
use crate::units::{Rate, Time};

/// How an elastic job behaves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Elastic {
    /// How long every replica pauses after any failure.
    pub stall_time: Time,
    /// The share of replicas that may be dropped before the job blocks.
    pub max_missing: f64,
    /// The steady share of throughput that elasticity costs.
    pub throughput_cost: f64,
}

impl Elastic {
    /// How many of `replicas` may be dropped while the job runs.
    pub fn tolerated(&self, replicas: u32) -> u32 {
        // The nudge keeps 29% of 100 from rounding down to 28.
        (self.max_missing * f64::from(replicas) + 1e-9) as u32
    }

    /// How the time of a replica that is present divides, given how the `whole` job's does between
    /// its saves and its crashes.
    ///
    /// It trains when no other replica has failed within the last stall, which has the chance
    /// e^(−λ·stall), and it is not detecting or restarting after a failure of its own.
    pub(super) fn shares(
        &self,
        costs: &RecoveryCosts,
        whole: TimeShares,
        job_rate: Rate,
        replica_rate: Rate,
    ) -> TimeShares {
        // The start of its own stall is already counted as its own recovery.
        let overlap = self.stall_time.min(costs.detect_time + costs.restart_time);
        let stalls = (job_rate * self.stall_time - replica_rate * overlap).max(0.0);
        let running = libm::exp(-stalls) / costs.stretch(replica_rate);
        TimeShares {
            training: running * whole.training * (1.0 - self.throughput_cost),
            recovery: 1.0 - running * (1.0 - whole.recovery),
            lost_work: running * whole.lost_work,
            saves: running * (whole.saves + whole.training * self.throughput_cost),
            ..TimeShares::default()
        }
    }
}
