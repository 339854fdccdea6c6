//! A job's checkpoints: work, save, and after an interruption roll back, detect and restart.
//!
//! Between two events the job's course is fixed, so it is advanced in one step, and checkpoints
//! cost no events. Its clock stands still while it is blocked or paused.

use super::random::Random;
use super::setup::Setup;
use crate::model::{Checkpoints, Schedule};
use crate::units::Time;

/// Where a job stands in its cycle of saves, and the work that it has done.
pub(super) struct Course {
    checkpoints: Checkpoints,
    schedule: Schedule,
    /// A period and its fast save.
    stretch: Time,
    /// From one durable save to the next. With a single tier, every save is durable.
    cycle: Time,
    /// Whether a failure during a restart or a save is ignored.
    sheltered: bool,
    /// Detection and restart still to come.
    recovery_left: Time,
    /// The restart time of the recovery that is under way.
    restart_time: Time,
    /// Whether that recovery is from the durable tier.
    restarts_durably: bool,
    /// How far the job is into its cycle.
    position: Time,
    /// The fast saves of the cycle that are complete. The last is not, until its durable save is.
    saves: f64,
    /// All work so far, that which the fast tier holds, and that which the durable one does.
    work: Time,
    fast_work: Time,
    durable_work: Time,
}

impl Course {
    pub(super) fn new(setup: &Setup) -> Self {
        let checkpoints = setup.model.checkpoints;
        let schedule = setup.schedule;
        let stretch = schedule.period + checkpoints.fast.save_time;
        let durable_save = checkpoints.durable.map_or(Time::ZERO, |tier| tier.save_time);
        Self {
            checkpoints,
            schedule,
            stretch,
            cycle: stretch * f64::from(schedule.saves) + durable_save,
            sheltered: setup.papers_assumptions && checkpoints.durable.is_none(),
            recovery_left: Time::ZERO,
            restart_time: Time::ZERO,
            restarts_durably: false,
            position: Time::ZERO,
            saves: 0.0,
            work: Time::ZERO,
            fast_work: Time::ZERO,
            durable_work: Time::ZERO,
        }
    }

    /// The time spent working since the start of the cycle.
    fn worked(&self) -> Time {
        self.schedule.period * self.saves
            + (self.position - self.stretch * self.saves).min(self.schedule.period)
    }

    /// Lets time pass, in which each unit of working gives `speed` units of work.
    pub(super) fn advance(&mut self, elapsed: Time, speed: f64) {
        let recovering = elapsed.min(self.recovery_left);
        self.recovery_left -= recovering;
        // The work that there would have been at the start of the cycle, had it all gone at this speed.
        let mut base = self.work - self.worked() * speed;
        self.position += elapsed - recovering;
        if self.position >= self.cycle {
            let cycles = libm::floor(self.position / self.cycle);
            base += self.schedule.durable_period() * (cycles * speed);
            self.position = (self.position - self.cycle * cycles).max(Time::ZERO);
            self.saves = 0.0;
            self.fast_work = base;
            self.durable_work = base;
        }
        if self.schedule.saves > 1 {
            let saves =
                libm::floor(self.position / self.stretch).min((self.schedule.saves - 1).into());
            if saves > self.saves {
                self.saves = saves;
                self.fast_work = base + self.schedule.period * (saves * speed);
            }
        }
        self.work = base + self.worked() * speed;
    }

    /// Something fails that the whole job needs. Returns whether that interrupts it.
    pub(super) fn interrupt(&mut self, random: &mut Random) -> bool {
        let is_recovering = self.recovery_left > Time::ZERO;
        if self.recovery_left > self.restart_time
            || self.sheltered && (is_recovering || self.position > self.schedule.period)
        {
            return false;
        }
        let stays_durable = is_recovering && self.restarts_durably;
        let durable =
            self.checkpoints.durable.filter(|tier| stays_durable || random.happens(tier.share));
        if durable.is_some() {
            self.saves = 0.0;
            self.fast_work = self.durable_work;
        }
        self.restarts_durably = durable.is_some();
        self.restart_time =
            durable.map_or(self.checkpoints.fast.restart_time, |tier| tier.restart_time);
        self.recovery_left = self.checkpoints.fast.detect_time + self.restart_time;
        self.position = self.stretch * self.saves;
        self.work = self.fast_work;
        true
    }

    /// The work done, including what is not yet saved.
    pub(super) fn work(&self) -> Time {
        self.work
    }

    /// How long it takes to reach `target` work at `speed`, if nothing more fails.
    pub(super) fn time_to(&self, target: Time, speed: f64) -> Time {
        if target <= self.work {
            return Time::ZERO;
        }
        if speed == 0.0 {
            return Time::NEVER;
        }
        let Schedule { period, saves } = self.schedule;
        let working = self.worked() + (target - self.work) / speed;
        let periods = (libm::ceil(working / period) - 1.0).max(0.0);
        let cycles = libm::floor(periods / f64::from(saves));
        let end = self.cycle * cycles
            + self.stretch * (periods - cycles * f64::from(saves))
            + (working - period * periods);
        self.recovery_left + (end - self.position).max(Time::ZERO)
    }
}
