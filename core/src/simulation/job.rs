//! One job through time. It is only followed up to a moment at which something happens to it.

use super::course::Course;
use super::pauses::{Pauses, Stop};
use super::random::Random;
use super::setup::Setup;
use crate::units::Time;

/// How fast a job goes while nothing changes.
#[derive(Clone, Copy)]
pub(super) struct Speed {
    /// The work that each unit of working gives.
    pub(super) share: f64,
    /// The time until which that is none.
    pub(super) stalled_until: Time,
}

pub(super) struct Job {
    pub(super) course: Course,
    pauses: Pauses,
    /// The time up to which it has been followed.
    followed: Time,
    /// Whether it lacks blocks. Its clocks stand still while it does.
    pub(super) is_blocked: bool,
    /// They also do until this time, at which it has its lent spares back.
    pub(super) held_until: Time,
}

impl Job {
    pub(super) fn new(setup: &Setup, random: &mut Random) -> Self {
        Self {
            course: Course::new(setup),
            pauses: Pauses::new(setup.model.losses, random),
            followed: Time::ZERO,
            is_blocked: false,
            held_until: Time::ZERO,
        }
    }

    /// Follows it up to the time `to`, or only to a stop before that, which it returns.
    pub(super) fn follow(&mut self, to: Time, speed: Speed, random: &mut Random) -> Option<Stop> {
        let resumes = if self.is_blocked { to } else { self.held_until.min(to).max(self.followed) };
        let from = resumes + self.pauses.sit_out(to - resumes);
        let stops = from + self.pauses.time_to_next().max(Time::ZERO);
        self.followed = stops.min(to);
        if self.followed <= from && stops >= to {
            return None;
        }
        let stalled = speed.stalled_until.max(from).min(self.followed);
        if stalled > from {
            self.course.advance(stalled - from, 0.0);
        }
        self.course.advance(self.followed - stalled, speed.share);
        self.pauses.advance(self.followed - from);
        let stop = (stops < to).then(|| self.pauses.begin(random))?;
        match stop {
            Stop::Paused => {}
            Stop::Warned => self.course.save_on_notice(),
            Stop::Evicted => _ = self.course.interrupt(random),
        }
        Some(stop)
    }

    /// Rolls it back, unless it is not running. Returns whether that was an interruption.
    pub(super) fn interrupt(&mut self, random: &mut Random) -> bool {
        !self.pauses.is_paused() && self.course.interrupt(random)
    }

    /// Whether its next restart is still to begin, and so can take any size.
    pub(super) fn is_between_runs(&self) -> bool {
        self.is_blocked || self.pauses.is_paused() || self.course.is_detecting()
    }
}
