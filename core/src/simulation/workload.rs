//! What runs on the cluster, and what it makes of the failures and returns of its teams of blocks.

use alloc::vec::Vec;

use super::job::{Job, Speed};
use super::pauses::Stop;
use super::random::Random;
use super::replicas::Replicas;
use super::setup::Setup;
use crate::model::{Growth, Regime};
use crate::units::Time;

/// How teams make up the jobs.
enum Teams {
    /// One job needs them all.
    Whole,
    /// Each is a job.
    Several,
    /// They are an elastic job's replicas, which set its speed.
    Replicas(Replicas),
    /// One job runs on as many as it had when it last restarted.
    Shrinking {
        growth: Growth,
        /// Those that have their blocks back, and are not in the job yet.
        standing_by: Vec<u32>,
    },
}

pub(super) struct Workload {
    jobs: Vec<Job>,
    teams: Teams,
    /// All teams, those that lack blocks, and the most that may while a job runs.
    count: u32,
    dropped: u32,
    tolerated: u32,
    /// The share of speed that slow-downs, and the means to run short, leave.
    speed: f64,
    /// The time up to which `blocked_time` has been counted.
    counted: Time,
    /// How long any job has lacked the blocks to run.
    pub(super) blocked_time: Time,
    pub(super) interruptions: u32,
    /// The pauses and the ends of replicas' restarts so far.
    pub(super) events: u64,
}

impl Workload {
    pub(super) fn new(setup: &Setup, random: &mut Random) -> Self {
        let job = &setup.model.cluster.job;
        let (teams, runs_short) = match setup.regime {
            Regime::Synchronous => (Teams::Whole, false),
            Regime::Several => (Teams::Several, false),
            Regime::Elastic => (Teams::Replicas(Replicas::new(setup)), true),
            Regime::Shrinking(growth) => {
                (Teams::Shrinking { growth, standing_by: Vec::new() }, true)
            }
        };
        Self {
            jobs: (0..setup.jobs).map(|_| Job::new(setup, random)).collect(),
            teams,
            count: setup.teams(),
            dropped: 0,
            tolerated: if runs_short { job.tolerated(setup.teams()) } else { 0 },
            speed: (1.0 - job.slowdown) * if runs_short { 1.0 - job.elastic_cost } else { 1.0 },
            counted: Time::ZERO,
            blocked_time: Time::ZERO,
            interruptions: 0,
            events: 0,
        }
    }

    /// The mean work of the jobs, as far as they have been followed.
    pub(super) fn work(&self) -> Time {
        self.jobs.iter().map(|job| job.course.work()).sum::<Time>() / self.jobs.len() as f64
    }

    /// Follows every job up to `now`.
    pub(super) fn follow_all(&mut self, now: Time, random: &mut Random) {
        for index in 0..self.jobs.len() {
            self.follow(index as u32, now, random);
        }
        self.count_blocked(now);
    }

    /// Follows the job of `team` up to `now`, and returns its place.
    fn follow(&mut self, team: u32, now: Time, random: &mut Random) -> usize {
        let index = if matches!(self.teams, Teams::Several) { team as usize } else { 0 };
        loop {
            let ready = match &self.teams {
                Teams::Replicas(replicas) => replicas.next_ready(),
                _ => Time::NEVER,
            };
            let speed = self.present_speed();
            match (self.jobs[index].follow(ready.min(now), speed, random), &mut self.teams) {
                (Some(stop), _) => {
                    self.interruptions += u32::from(stop == Stop::Evicted);
                    self.take_all_teams();
                }
                (None, Teams::Replicas(replicas)) if ready <= now => replicas.resume_next(),
                (None, _) => return index,
            }
            self.events += 1;
        }
    }

    fn present_speed(&self) -> Speed {
        let share = |running: u32| self.speed * f64::from(running) / f64::from(self.count);
        let (share, stalled_until) = match &self.teams {
            Teams::Whole | Teams::Several => (self.speed, Time::ZERO),
            Teams::Replicas(replicas) => (share(replicas.training()), replicas.stalled_until()),
            Teams::Shrinking { standing_by, .. } => {
                (share(self.count - self.dropped - standing_by.len() as u32), Time::ZERO)
            }
        };
        Speed { share, stalled_until }
    }

    /// A job that restarts does so on every team that has its blocks.
    fn take_all_teams(&mut self) {
        if let Teams::Shrinking { standing_by, .. } = &mut self.teams {
            standing_by.clear();
        }
    }

    /// A failure hits a working part of `team`. Returns whether a job had that team at work.
    pub(super) fn strike(&mut self, team: u32, now: Time, random: &mut Random) -> bool {
        let index = self.follow(team, now, random);
        let is_interrupted = match &mut self.teams {
            Teams::Shrinking { standing_by, .. } if standing_by.contains(&team) => return false,
            Teams::Replicas(replicas) => replicas.interrupt(team, now),
            _ => self.jobs[index].interrupt(random),
        };
        self.interruptions += u32::from(is_interrupted);
        self.take_all_teams();
        true
    }

    /// One of the jobs crashes as a whole.
    pub(super) fn crash(&mut self, now: Time, random: &mut Random) {
        let index = self.follow(random.below(self.jobs.len() as u32), now, random);
        self.interruptions += u32::from(self.jobs[index].interrupt(random));
        self.take_all_teams();
    }

    /// `team`, which has just been struck, has its spare only at the time `until`.
    pub(super) fn hold(&mut self, team: u32, now: Time, until: Time, random: &mut Random) {
        let index = self.follow(team, now, random);
        match &mut self.teams {
            Teams::Replicas(replicas) => replicas.delay(team, until - now),
            _ => self.jobs[index].held_until = self.jobs[index].held_until.max(until),
        }
    }

    /// `team` has lost a block, and there is no spare.
    pub(super) fn drop_out(&mut self, team: u32, now: Time, random: &mut Random) {
        let index = self.follow(team, now, random);
        self.count_blocked(now);
        self.dropped += 1;
        match &mut self.teams {
            Teams::Replicas(replicas) => replicas.drop_out(team),
            Teams::Shrinking { standing_by, .. } => standing_by.retain(|&other| other != team),
            Teams::Whole | Teams::Several => {}
        }
        self.jobs[index].is_blocked = self.dropped > self.tolerated;
    }

    /// `team` has all of its blocks again.
    pub(super) fn come_back(&mut self, team: u32, now: Time, random: &mut Random) {
        let index = self.follow(team, now, random);
        self.count_blocked(now);
        self.dropped -= 1;
        let job = &mut self.jobs[index];
        match &mut self.teams {
            Teams::Replicas(replicas) => replicas.recover(team, now),
            Teams::Shrinking { .. } if job.is_between_runs() => {}
            Teams::Shrinking { growth: Growth::AtOnce, .. } => job.course.resize(),
            Teams::Shrinking { standing_by, .. } => standing_by.push(team),
            Teams::Whole | Teams::Several => {}
        }
        job.is_blocked = !matches!(self.teams, Teams::Several) && self.dropped > self.tolerated;
    }

    fn count_blocked(&mut self, now: Time) {
        if self.dropped > self.tolerated {
            self.blocked_time += now - self.counted;
        }
        self.counted = now;
    }
}
