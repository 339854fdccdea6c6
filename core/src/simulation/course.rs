//! A job's checkpoints: work, save, and after an interruption roll back, detect and restart.
//!
//! Between two events the job's course is fixed, so it is advanced in one step, and checkpoints
//! cost no events. Its clock stands still while it is blocked or paused.

use super::random::Random;
use super::setup::Setup;
use crate::model::{Checkpoints, Schedule};
use crate::units::Time;

/// A point in a job's cycle of saves.
#[derive(Clone, Copy, Default)]
struct Mark {
    /// How far it is into the cycle.
    position: Time,
    /// The fast saves of the cycle that are complete. The last is not, until its durable save is.
    saves: f64,
    /// All work so far.
    work: Time,
}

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
    /// Where it is, and what the fast tier and the durable one hold.
    now: Mark,
    fast: Mark,
    durable: Mark,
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
            now: Mark::default(),
            fast: Mark::default(),
            durable: Mark::default(),
        }
    }

    /// The time spent working since the start of the cycle.
    fn worked(&self) -> Time {
        let Mark { position, saves, .. } = self.now;
        self.schedule.period * saves + (position - self.stretch * saves).min(self.schedule.period)
    }

    /// Lets time pass, in which each unit of working gives `speed` units of work.
    pub(super) fn advance(&mut self, elapsed: Time, speed: f64) {
        let recovering = elapsed.min(self.recovery_left);
        self.recovery_left -= recovering;
        // The work that there would have been at the start of the cycle, had it all gone at this speed.
        let mut base = self.now.work - self.worked() * speed;
        self.now.position += elapsed - recovering;
        if self.now.position >= self.cycle {
            let cycles = libm::floor(self.now.position / self.cycle);
            base += self.schedule.durable_period() * (cycles * speed);
            self.now.position = (self.now.position - self.cycle * cycles).max(Time::ZERO);
            self.now.saves = 0.0;
            self.durable = Mark { work: base, ..Mark::default() };
            self.fast = self.durable;
        }
        if self.schedule.saves > 1 {
            let saves =
                libm::floor(self.now.position / self.stretch).min((self.schedule.saves - 1).into());
            if saves > self.now.saves {
                self.now.saves = saves;
                let work = base + self.schedule.period * (saves * speed);
                self.fast = Mark { position: self.stretch * saves, saves, work };
            }
        }
        self.now.work = base + self.worked() * speed;
    }

    /// Whether it has stopped, and its restart has not begun.
    pub(super) fn is_detecting(&self) -> bool {
        self.recovery_left > self.restart_time
    }

    /// Something fails that the whole job needs. Returns whether that interrupts it.
    pub(super) fn interrupt(&mut self, random: &mut Random) -> bool {
        let is_recovering = self.recovery_left > Time::ZERO;
        if self.is_detecting()
            || self.sheltered && (is_recovering || self.now.position > self.schedule.period)
        {
            return false;
        }
        let stays_durable = is_recovering && self.restarts_durably;
        let durable =
            self.checkpoints.durable.filter(|tier| stays_durable || random.happens(tier.share));
        if durable.is_some() {
            self.fast = self.durable;
        }
        self.restarts_durably = durable.is_some();
        self.restart_time =
            durable.map_or(self.checkpoints.fast.restart_time, |tier| tier.restart_time);
        self.recovery_left = self.checkpoints.fast.detect_time + self.restart_time;
        self.now = self.fast;
        true
    }

    /// Saves to every tier out of turn, on notice of a preemption. The periods run on, as a trainer's do.
    pub(super) fn save_on_notice(&mut self) {
        (self.fast, self.durable) = (self.now, self.now);
    }

    /// Saves and restarts in order to grow. A restart that is under way begins again.
    pub(super) fn resize(&mut self) {
        if self.recovery_left == Time::ZERO {
            self.fast = self.now;
            self.restarts_durably = false;
            self.restart_time =
                self.checkpoints.fast.save_time + self.checkpoints.fast.restart_time;
        }
        self.recovery_left = self.recovery_left.max(self.restart_time);
    }

    /// The work done, including what is not yet saved.
    pub(super) fn work(&self) -> Time {
        self.now.work
    }
}
