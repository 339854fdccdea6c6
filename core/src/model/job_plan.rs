//! A job whose size and periods are settled, and how it fares.

use super::{Layout, Regime, Schedule, TimeShares};
use crate::math::search::least;
use crate::scenario::Cluster;
use crate::units::Rate;

/// All that is decided about a strategy's job.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct JobPlan {
    /// How its blocks are placed.
    pub layout: Layout,
    /// The placement groups in each zone.
    pub groups: u32,
    /// How it is meant to get through failures.
    pub regime: Regime,
    /// When it saves, where the cluster leaves that open.
    pub schedule: Schedule,
}

impl JobPlan {
    /// Waiting for less than this share of the time is shown as 0.0%, and adds under a cent to any usual price.
    pub const HARDLY: f64 = 0.0005;

    /// The blocks of a zone that stay out of the job (R).
    pub fn reserved_blocks(&self) -> u32 {
        self.layout.reserved_blocks(self.groups)
    }

    /// The largest job, no larger than this one, that is hardly ever `blocked`, or else the smallest.
    ///
    /// Spares that cost the user nothing are held up to here. Each further one would still lower the cost of
    /// a useful hour, but only by shrinking the job until nothing is left of it.
    pub async fn hardly_waiting(self, blocked: impl AsyncFn(Self) -> f64) -> Self {
        let without = |groups: u32| Self { groups: self.groups - groups, ..self };
        let most = self.groups - 1;
        let dropped =
            least(0, most, async |groups| blocked(without(groups)).await < Self::HARDLY).await;
        without(dropped.unwrap_or(most))
    }

    /// Whether it is synchronous, and `cluster` leaves its size free of any constraint. The best such
    /// job's spares are what failures alone call for.
    pub fn is_plain(&self, cluster: &Cluster) -> bool {
        self.regime == Regime::Synchronous
            && self.layout == self.layout.unconstrained()
            && cluster.has_free_size()
    }
}

/// How a [`JobPlan`] fares in one cluster.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outcome {
    /// The job's share of all GPUs.
    pub job_share: f64,
    /// How the time of the job's GPUs divides.
    pub shares: TimeShares,
    /// The share of unblocked time that does not train (γ).
    pub wasted: f64,
    /// How often the job is interrupted (λ).
    pub interruptions: Rate,
    /// When it saves.
    pub schedule: Schedule,
    /// How it really gets through failures, which may depend on its size.
    pub regime: Regime,
}

impl Outcome {
    /// Cluster effective training time: the share of all GPU time that trains.
    pub fn cett(&self) -> f64 {
        self.job_share * self.shares.training
    }
}
