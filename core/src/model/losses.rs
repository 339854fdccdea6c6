//! Losses that do not depend on the job's size: slow-downs, planned restarts, rare incidents and preemptions.

use super::TimeShares;
use crate::scenario::{Job, Saving};
use crate::units::{Rate, Time};

/// A pause of the whole job that comes again and again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pause {
    /// The time from the end of one to the start of the next.
    pub every: Time,
    /// How long it lasts.
    pub length: Time,
}

/// The times at which a job must give up its nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Preemptions {
    /// The mean time from the end of one to the start of the next (E).
    pub every: Time,
    /// The share of them in which it saves in time (s). The others interrupt it as a crash does.
    pub saved: f64,
    /// The save and the restart that it then takes (S).
    pub stop_and_start: Time,
    /// Its wait in the queue after each of them (Q).
    pub requeue: Time,
}

/// They multiply training by (1 − slowdown)/(1 + (S + Q)/`planned_every` + `incident_cost`/`incident_every` + (sS + Q)/E).
#[derive(Clone, Copy, Debug)]
pub struct Losses {
    /// The share of speed that is lost.
    pub slowdown: f64,
    /// A save and a restart (S), of the durable tier if there is one, and the wait in the queue.
    pub planned: Option<Pause>,
    /// Rare, long losses.
    pub incidents: Option<Pause>,
    /// Preemptions.
    pub preemptions: Option<Preemptions>,
    /// How the time would divide for a job that lost nothing else.
    alone: TimeShares,
}

impl Preemptions {
    fn mean_pause(self) -> Pause {
        Pause { every: self.every, length: self.stop_and_start * self.saved + self.requeue }
    }
}

impl Losses {
    pub(super) fn new(job: &Job, saving: &Saving) -> Self {
        let (save_time, restart_time) = saving.lasting_times();
        let stop_and_start = save_time + restart_time;
        let planned =
            job.planned_every.map(|every| Pause { every, length: stop_and_start + job.requeue });
        let incidents = job.incident_every.map(|every| Pause { every, length: job.incident_cost });
        let ratio = |pause: Option<Pause>| pause.map_or(0.0, |pause| pause.length / pause.every);
        let preemptions = job.preempt_every.map(|every| Preemptions {
            every,
            saved: job.preempt_saved,
            stop_and_start,
            requeue: job.requeue,
        });
        let preempted = ratio(preemptions.map(Preemptions::mean_pause));
        let unpaused = 1.0 / (1.0 + ratio(planned) + ratio(incidents) + preempted);
        let alone = TimeShares {
            training: (1.0 - job.slowdown) * unpaused,
            slowdown: job.slowdown * unpaused,
            planned: ratio(planned) * unpaused,
            incidents: ratio(incidents) * unpaused,
            preempted: preempted * unpaused,
            ..TimeShares::default()
        };
        Self { slowdown: job.slowdown, planned, incidents, preemptions, alone }
    }

    /// Each kind of pause that the job has, with its mean length.
    pub fn pauses(&self) -> impl Iterator<Item = Pause> {
        [self.planned, self.incidents, self.preemptions.map(Preemptions::mean_pause)]
            .into_iter()
            .flatten()
    }

    /// How often the job restarts after one of these, and not after an interruption.
    pub(super) fn restart_rate(&self) -> Rate {
        let on_notice =
            self.preemptions.map(|preemptions| Rate::every(preemptions.every) * preemptions.saved);
        [self.planned, self.incidents]
            .into_iter()
            .flatten()
            .map(|pause| Rate::every(pause.every))
            .chain(on_notice)
            .sum()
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
