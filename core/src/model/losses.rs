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
    /// How the time would divide for a job that lost nothing else.
    alone: TimeShares,
}

impl Losses {
    pub(super) fn new(job: &Job, saving: &Saving) -> Self {
        let stop_and_start = match saving.durable_period {
            Some(_) => saving.durable_save_time + saving.durable_restart_time,
            None => saving.save_time + saving.restart_time,
        };
        let planned = job.planned_every.map(|every| Pause { every, length: stop_and_start });
        let incidents = job.incident_every.map(|every| Pause { every, length: job.incident_cost });
        let ratio = |pause: Option<Pause>| pause.map_or(0.0, |pause| pause.length / pause.every);
        let unpaused = 1.0 / (1.0 + ratio(planned) + ratio(incidents));
        let alone = TimeShares {
            training: (1.0 - job.slowdown) * unpaused,
            slowdown: job.slowdown * unpaused,
            planned: ratio(planned) * unpaused,
            incidents: ratio(incidents) * unpaused,
            ..TimeShares::default()
        };
        Self { slowdown: job.slowdown, planned, incidents, alone }
    }

    /// The factor on training.
    pub fn factor(&self) -> f64 {
        self.alone.training
    }

    /// How the time of an unblocked job divides, given how it would without these losses.
    pub(super) fn apply(&self, shares: TimeShares) -> TimeShares {
        let unpaused = self.alone.training + self.alone.slowdown;
        TimeShares {
            training: shares.training * self.alone.training,
            slowdown: shares.training * self.alone.slowdown,
            recovery: shares.recovery * unpaused,
            lost_work: shares.lost_work * unpaused,
            saves: shares.saves * unpaused,
            ..self.alone
        }
    }
}
