//! A job whose size and periods are settled, and how it fares.

use super::{Layout, Schedule, TimeShares};
use crate::scenario::Recovery;
use crate::units::Rate;

/// All that is decided about a strategy's job.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct JobPlan {
    /// How its blocks are placed.
    pub layout: Layout,
    /// The placement groups in each zone.
    pub groups: u32,
    /// How it is meant to recover.
    pub recovery: Recovery,
    /// When it saves, where the cluster leaves that open.
    pub schedule: Schedule,
}

impl JobPlan {
    /// The blocks of a zone that stay out of the job (R).
    pub fn reserved_blocks(&self) -> u32 {
        self.layout.reserved_blocks(self.groups)
    }

    /// Whether it is synchronous and free of the placement constraint. The best such job's spares
    /// are what failures alone call for.
    pub fn is_plain(&self) -> bool {
        self.recovery == Recovery::Synchronous && self.layout == self.layout.unconstrained()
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
    /// How it really recovers, which may depend on its size.
    pub recovery: Recovery,
}

impl Outcome {
    /// Cluster effective training time: the share of all GPU time that trains.
    pub fn cett(&self) -> f64 {
        self.job_share * self.shares.training
    }
}
