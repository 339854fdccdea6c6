//! Planned restarts, which come by the clock, and incidents and preemptions, which come at random.

use super::random::Random;
use crate::model::{Losses, Pause, Preemptions};
use crate::units::Time;

/// Why a job has stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    /// For a planned restart or an incident, whose length has all of its cost in it.
    Paused,
    /// It was preempted, and saved in time.
    Warned,
    /// It was preempted, and did not.
    Evicted,
}

/// The pauses of a job. Their clocks run while the job is neither blocked nor paused.
pub(super) struct Pauses {
    losses: Losses,
    until_planned: Time,
    until_incident: Time,
    until_preemption: Time,
    /// What remains of the pause that is under way.
    left: Time,
}

impl Pauses {
    pub(super) fn new(losses: Losses, random: &mut Random) -> Self {
        Self {
            losses,
            until_planned: losses
                .planned
                .map_or(Time::NEVER, |pause| pause.every * random.uniform()),
            until_incident: losses
                .incidents
                .map_or(Time::NEVER, |pause| pause.every * random.exponential()),
            until_preemption: losses
                .preemptions
                .map_or(Time::NEVER, |all| all.every * random.exponential()),
            left: Time::ZERO,
        }
    }

    pub(super) fn is_paused(&self) -> bool {
        self.left > Time::ZERO
    }

    /// Lets up to `most` of the pause that is under way pass, and returns how much did.
    pub(super) fn sit_out(&mut self, most: Time) -> Time {
        let passed = self.left.min(most);
        self.left -= passed;
        passed
    }

    /// The running time until the next pause.
    pub(super) fn time_to_next(&self) -> Time {
        self.until_planned.min(self.until_incident).min(self.until_preemption)
    }

    /// Lets running time pass, up to the next pause at most.
    pub(super) fn advance(&mut self, elapsed: Time) {
        self.until_planned -= elapsed;
        self.until_incident -= elapsed;
        self.until_preemption -= elapsed;
    }

    /// Begins the pause that is next.
    pub(super) fn begin(&mut self, random: &mut Random) -> Stop {
        let next = self.time_to_next();
        match self.losses {
            Losses { planned: Some(Pause { every, length }), .. } if self.until_planned == next => {
                (self.until_planned, self.left) = (every, length);
            }
            Losses { incidents: Some(Pause { every, length }), .. }
                if self.until_incident == next =>
            {
                (self.until_incident, self.left) = (every * random.exponential(), length);
            }
            Losses {
                preemptions: Some(Preemptions { every, saved, stop_and_start, requeue }),
                ..
            } => {
                (self.until_preemption, self.left) = (every * random.exponential(), requeue);
                if !random.happens(saved) {
                    return Stop::Evicted;
                }
                self.left += stop_and_start;
                return Stop::Warned;
            }
            Losses { .. } => {}
        }
        Stop::Paused
    }
}
