//! An elastic job: replicas that stall together, and restart and drop out alone.

use alloc::{vec, vec::Vec};

use super::setup::Setup;
use crate::model::RecoveryCosts;
use crate::units::Time;

#[derive(Clone, Copy, PartialEq)]
enum Replica {
    Training,
    /// Detecting or restarting, until this time.
    Recovering(Time),
    Dropped,
}

pub(super) struct Replicas {
    costs: RecoveryCosts,
    stall_time: Time,
    sheltered: bool,
    /// The job's work for each unit of time that one replica trains.
    pace: f64,
    states: Vec<Replica>,
    training: u32,
    stalled_until: Time,
}

impl Replicas {
    pub(super) fn new(setup: &Setup) -> Self {
        let cluster = &setup.model.cluster;
        let count = setup.groups * cluster.hardware.zones;
        Self {
            costs: setup.model.checkpoints.fast,
            stall_time: cluster.job.stall_time,
            sheltered: setup.papers_assumptions,
            pace: (1.0 - cluster.job.elastic_cost) / f64::from(count),
            states: vec![Replica::Training; count as usize],
            training: count,
            stalled_until: Time::ZERO,
        }
    }

    /// The end of the last stall, which may have passed.
    pub(super) fn stalled_until(&self) -> Time {
        self.stalled_until
    }

    /// A failure hits `replica`. Returns when it will be ready, if that has changed.
    pub(super) fn interrupt(&mut self, replica: u32, now: Time) -> Option<Time> {
        self.stalled_until = now + self.stall_time;
        match self.states[replica as usize] {
            Replica::Recovering(ready)
                if self.sheltered || now < ready - self.costs.restart_time =>
            {
                None
            }
            _ => Some(self.recover(replica, now)),
        }
    }

    /// Starts detection and restart, also for a dropped replica that has blocks again.
    pub(super) fn recover(&mut self, replica: u32, now: Time) -> Time {
        let ready = now + self.costs.detect_time + self.costs.restart_time;
        self.set(replica, Replica::Recovering(ready));
        ready
    }

    /// Ends a recovery that was due `now`, unless a later event overtook it.
    pub(super) fn resume(&mut self, replica: u32, now: Time) {
        if self.states[replica as usize] == Replica::Recovering(now) {
            self.set(replica, Replica::Training);
        }
    }

    pub(super) fn drop_out(&mut self, replica: u32) {
        self.set(replica, Replica::Dropped);
    }

    fn set(&mut self, replica: u32, state: Replica) {
        let before = core::mem::replace(&mut self.states[replica as usize], state);
        self.training = self.training + u32::from(state == Replica::Training)
            - u32::from(before == Replica::Training);
    }

    /// The share of its full speed at which the job goes when it is not stalled.
    pub(super) fn speed(&self) -> f64 {
        self.pace * f64::from(self.training)
    }
}
