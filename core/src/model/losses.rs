//! Losses that do not depend on the job's size: slow-downs, planned restarts and rare incidents.

use super::TimeShares;
use crate::scenario::{Job, Saving};
use crate::units::Time;

/// A pause of the whole job that comes again and again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pause {
    /// The time from the end of one to the start of the next.
    pub every: Time,
    /// How long it lasts.
    pub length: Time,
}

/// They multiply training by (1 − slowdown)/(1 + S/`planned_every` + `incident_cost`/`incident_every`).
#[derive(Clone, Copy, Debug)]
pub struct Losses {
    /// The share of speed that is lost.
    pub slowdown: f64,
    /// A save and a restart (S), of the durable tier if there is one.
    pub planned: Option<Pause>,
    /// Rare, long losses.
    pub incidents: Option<Pause>,
}

impl Losses {
    pub(super) fn new(job: &Job, saving: &Saving) -> Self {
        let stop_and_start = match saving.durable_period {
            Some(_) => saving.durable_save_time + saving.durable_restart_time,
            None => saving.save_time + saving.restart_time,
        };
        Self {
            slowdown: job.slowdown,
            planned: job.planned_every.map(|every| Pause { every, length: stop_and_start }),
            incidents: job.incident_every.map(|every| Pause { every, length: job.incident_cost }),
        }
    }

    /// The time in planned restarts and in incidents, for each unit outside them.
    fn paused(&self) -> (f64, f64) {
        let ratio = |pause: Option<Pause>| pause.map_or(0.0, |pause| pause.length / pause.every);
        (ratio(self.planned), ratio(self.incidents))
    }

    /// The factor on training.
    pub fn factor(&self) -> f64 {
        let (planned, incidents) = self.paused();
        (1.0 - self.slowdown) / (1.0 + planned + incidents)
    }

    /// How the time of an unblocked job divides, given how it would without these losses.
    pub(super) fn apply(&self, shares: TimeShares) -> TimeShares {
        let (planned, incidents) = self.paused();
        let unpaused = 1.0 / (1.0 + planned + incidents);
        TimeShares {
            training: shares.training * self.factor(),
            slowdown: shares.training * self.slowdown * unpaused,
            recovery: shares.recovery * unpaused,
            lost_work: shares.lost_work * unpaused,
            saves: shares.saves * unpaused,
            planned: planned * unpaused,
            incidents: incidents * unpaused,
            blocked: 0.0,
        }
    }
}
