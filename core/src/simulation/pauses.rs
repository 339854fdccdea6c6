//! Planned restarts, which come by the clock, and incidents, which come at random.

use super::random::Random;
use crate::model::{Losses, Pause};
use crate::units::Time;

/// The pauses of a job. Their clocks run while the job is neither blocked nor paused.
pub(super) struct Pauses {
    losses: Losses,
    until_planned: Time,
    until_incident: Time,
    /// What remains of the pause that is under way.
    left: Time,
}

impl Pauses {
    /// `None` if the job has none.
    pub(super) fn new(losses: Losses, random: &mut Random) -> Option<Self> {
        losses.planned.or(losses.incidents).map(|_| Self {
            losses,
            until_planned: losses
                .planned
                .map_or(Time::NEVER, |pause| pause.every * random.uniform()),
            until_incident: losses
                .incidents
                .map_or(Time::NEVER, |pause| pause.every * random.exponential()),
            left: Time::ZERO,
        })
    }

    pub(super) fn is_paused(&self) -> bool {
        self.left > Time::ZERO
    }

    /// The time until a pause next begins or ends.
    pub(super) fn time_to_change(&self) -> Time {
        if self.is_paused() { self.left } else { self.until_planned.min(self.until_incident) }
    }

    /// Lets time pass, up to the next change at most.
    pub(super) fn advance(&mut self, elapsed: Time) {
        if self.is_paused() {
            // Only `change` ends a pause, whatever rounding does.
            self.left = (self.left - elapsed).max(Time::from_seconds(f64::MIN_POSITIVE));
        } else {
            self.until_planned -= elapsed;
            self.until_incident -= elapsed;
        }
    }

    /// Begins or ends the pause that is due.
    pub(super) fn change(&mut self, random: &mut Random) {
        match (self.losses.planned, self.losses.incidents) {
            _ if self.is_paused() => self.left = Time::ZERO,
            (Some(Pause { every, length }), _) if self.until_planned <= self.until_incident => {
                (self.until_planned, self.left) = (every, length);
            }
            (_, Some(Pause { every, length })) => {
                (self.until_incident, self.left) = (every * random.exponential(), length);
            }
            (_, None) => {}
        }
    }
}
