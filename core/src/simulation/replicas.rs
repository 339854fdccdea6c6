//! An elastic job: replicas that stall together, and restart and drop out alone.

use alloc::{vec, vec::Vec};

use super::agenda::Agenda;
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
    states: Vec<Replica>,
    training: u32,
    stalled_until: Time,
    /// The ends of recoveries. One that a later event has overtaken does nothing.
    ready: Agenda<u32>,
}

impl Replicas {
    pub(super) fn new(setup: &Setup) -> Self {
        let cluster = &setup.model.cluster;
        let count = setup.teams();
        Self {
            costs: setup.model.checkpoints.fast,
            stall_time: cluster.job.stall_time,
            sheltered: setup.papers_assumptions,
            states: vec![Replica::Training; count as usize],
            training: count,
            stalled_until: Time::ZERO,
            ready: Agenda::new(),
        }
    }

    /// The end of the last stall, which may have passed.
    pub(super) fn stalled_until(&self) -> Time {
        self.stalled_until
    }

    /// A failure hits `replica`, which stalls them all. Returns whether that is a new interruption.
    pub(super) fn interrupt(&mut self, replica: u32, now: Time) -> bool {
        let is_new = self.stalled_until != now + self.stall_time;
        self.stalled_until = now + self.stall_time;
        match self.states[replica as usize] {
            Replica::Recovering(ready)
                if self.sheltered || now < ready - self.costs.restart_time => {}
            _ => self.recover(replica, now),
        }
        is_new
    }

    /// Starts detection and restart, also for a dropped replica that has blocks again.
    pub(super) fn recover(&mut self, replica: u32, now: Time) {
        self.recover_by(replica, now + self.costs.detect_time + self.costs.restart_time);
    }

    /// Puts off the recovery of `replica` by a `wait`.
    pub(super) fn delay(&mut self, replica: u32, wait: Time) {
        if let Replica::Recovering(ready) = self.states[replica as usize] {
            self.recover_by(replica, ready + wait);
        }
    }

    fn recover_by(&mut self, replica: u32, ready: Time) {
        self.set(replica, Replica::Recovering(ready));
        self.ready.schedule(ready, replica);
    }

    /// When the next recovery is due.
    pub(super) fn next_ready(&self) -> Time {
        self.ready.next_time()
    }

    /// Ends that recovery.
    pub(super) fn resume_next(&mut self) {
        let due = Replica::Recovering(self.next_ready());
        if let Some(replica) =
            self.ready.pop().filter(|&replica| self.states[replica as usize] == due)
        {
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

    /// How many train when they are not stalled.
    pub(super) fn training(&self) -> u32 {
        self.training
    }
}
