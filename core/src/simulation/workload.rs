//! The job as the cluster sees it: what runs while it is not blocked, and what a failure does to it.

use super::course::Course;
use super::pauses::Pauses;
use super::random::Random;
use super::replicas::Replicas;
use super::setup::Setup;
use crate::scenario::Recovery;
use crate::units::Time;

pub(super) struct Workload {
    course: Course,
    /// Those of an elastic job. They set its speed, and only a crash of the job rolls it back.
    pub(super) replicas: Option<Replicas>,
    pub(super) pauses: Option<Pauses>,
    /// The share of speed that slow-downs leave.
    speed: f64,
}

impl Workload {
    pub(super) fn new(setup: &Setup, random: &mut Random) -> Self {
        Self {
            course: Course::new(setup),
            replicas: match setup.recovery {
                Recovery::Synchronous => None,
                Recovery::Elastic => Some(Replicas::new(setup)),
            },
            pauses: Pauses::new(setup.model.losses, random),
            speed: 1.0 - setup.model.losses.slowdown,
        }
    }

    pub(super) fn work(&self) -> Time {
        self.course.work()
    }

    fn is_paused(&self) -> bool {
        self.pauses.as_ref().is_some_and(Pauses::is_paused)
    }

    pub(super) fn advance(&mut self, from: Time, to: Time) {
        match &self.replicas {
            _ if self.is_paused() => {}
            None => self.course.advance(to - from, self.speed),
            Some(replicas) => {
                let resumes = replicas.stalled_until().max(from).min(to);
                if resumes > from {
                    self.course.advance(resumes - from, 0.0);
                }
                self.course.advance(to - resumes, self.speed * replicas.speed());
            }
        }
        if let Some(pauses) = &mut self.pauses {
            pauses.advance(to - from);
        }
    }

    /// How long it takes from `now` to reach `target` work if nothing changes. It is never while
    /// the job is paused or stalled: the end of that is a change.
    pub(super) fn time_to(&self, target: Time, now: Time) -> Time {
        let speed = match &self.replicas {
            _ if self.is_paused() => 0.0,
            Some(replicas) if replicas.stalled_until() > now => 0.0,
            Some(replicas) => self.speed * replicas.speed(),
            None => self.speed,
        };
        self.course.time_to(target, speed)
    }

    /// Rolls the whole job back, unless it is not running. Returns whether that was an interruption.
    pub(super) fn interrupt(&mut self, random: &mut Random) -> bool {
        !self.is_paused() && self.course.interrupt(random)
    }
}
