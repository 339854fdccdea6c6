//! Where the time of a job's GPUs goes.

/// How the time of a job's GPUs divides. The shares sum to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TimeShares {
    /// Work that is kept.
    pub training: f64,
    /// Detection, restarts and stalls.
    pub recovery: f64,
    /// Work that a failure undoes.
    pub lost_work: f64,
    /// Completed saves, and the steady cost of elastic training.
    pub saves: f64,
    /// Waiting for blocks.
    pub blocked: f64,
    /// What stragglers and throttling take from work that is kept.
    pub slowdown: f64,
    /// Planned restarts.
    pub planned: f64,
    /// Rare incidents.
    pub incidents: f64,
    /// Stopping, queueing and starting after preemptions.
    pub preempted: f64,
}

impl TimeShares {
    /// Adds `weight` times `other`.
    pub(crate) fn add(&mut self, other: Self, weight: f64) {
        self.training += weight * other.training;
        self.recovery += weight * other.recovery;
        self.lost_work += weight * other.lost_work;
        self.saves += weight * other.saves;
        self.blocked += weight * other.blocked;
        self.slowdown += weight * other.slowdown;
        self.planned += weight * other.planned;
        self.incidents += weight * other.incidents;
        self.preempted += weight * other.preempted;
    }
}
