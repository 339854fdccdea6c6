//! A synchronous job: work, save, and after a failure detect and restart.
//!
//! Between two events the job's course is fixed, so it is advanced in one step, and checkpoints
//! cost no events. Its clock stands still while it is blocked.

use super::setup::Setup;
use crate::units::Time;

pub(super) struct Job {
    period: Time,
    save_time: Time,
    detect_time: Time,
    restart_time: Time,
    /// Whether a failure during a restart or a save is ignored.
    sheltered: bool,
    /// Detection and restart still to come.
    recovery_left: Time,
    /// Time since the last completed save or restart.
    in_cycle: Time,
    saved_work: Time,
}

impl Job {
    pub(super) fn new(setup: &Setup) -> Self {
        let costs = setup.model.costs;
        Self {
            period: setup.period,
            save_time: costs.save_time,
            detect_time: costs.detect_time,
            restart_time: costs.restart_time,
            sheltered: setup.papers_assumptions,
            recovery_left: Time::ZERO,
            in_cycle: Time::ZERO,
            saved_work: Time::ZERO,
        }
    }

    pub(super) fn advance(&mut self, elapsed: Time) {
        let recovering = elapsed.min(self.recovery_left);
        self.recovery_left -= recovering;
        self.in_cycle += elapsed - recovering;
        let cycle = self.period + self.save_time;
        let cycles = libm::floor(self.in_cycle / cycle);
        self.saved_work += self.period * cycles;
        self.in_cycle -= cycle * cycles;
    }

    /// A working tray or rack fails. Returns whether that interrupts the job.
    pub(super) fn interrupt(&mut self) -> bool {
        let detecting = self.recovery_left > self.restart_time;
        if detecting
            || self.sheltered && (self.recovery_left > Time::ZERO || self.in_cycle > self.period)
        {
            return false;
        }
        (self.recovery_left, self.in_cycle) = (self.detect_time + self.restart_time, Time::ZERO);
        true
    }

    /// The work done, including what is not yet saved.
    pub(super) fn work(&self) -> Time {
        self.saved_work + self.in_cycle.min(self.period)
    }

    /// How long it takes to reach `target` work if nothing more fails.
    pub(super) fn time_to(&self, target: Time) -> Time {
        let unsaved = target - self.saved_work;
        let saves = (libm::ceil(unsaved / self.period) - 1.0).max(0.0);
        (self.recovery_left + unsaved + self.save_time * saves - self.in_cycle).max(Time::ZERO)
    }
}
