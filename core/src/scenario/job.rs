//! The job: how it is placed, how it saves and recovers, and what else it loses.

use core::num::NonZeroU32;

use crate::choice::choice;
use crate::units::{Rate, Time};

choice! {
    /// What a failure stops.
    Recovery {
        /// The whole job restarts.
        Synchronous "sync" "Synchronous",
        /// Only the failed replica restarts.
        Elastic "elastic" "Elastic",
        /// The whole job restarts, on fewer groups if no spare is left.
        Shrink "shrink" "Shrinking",
    }
}

/// How the checkpoint period (Tc) is chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Period {
    /// It is given.
    Fixed(Time),
    /// The best one for each job.
    #[default]
    Best,
}

/// The training job, apart from its checkpoints.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Job {
    /// Its GPUs, unless the plan chooses how many.
    pub size: Option<u32>,
    /// How many jobs of that size run, unless it is as many as fit.
    pub count: Option<u32>,
    /// GPUs that must share a zone, if there is such a constraint.
    pub group_gpus: Option<NonZeroU32>,

    /// What a failure stops.
    pub recovery: Recovery,
    /// How long every replica of an elastic job pauses after any failure.
    pub stall_time: Time,
    /// The share of replicas that may be missing before an elastic or shrinking job blocks.
    pub max_missing: f64,
    /// The steady share of throughput that elastic training or shrinking costs.
    pub elastic_cost: f64,

    /// The share of training speed that stragglers and throttling take.
    pub slowdown: f64,
    /// The time between planned restarts, if there are any.
    pub planned_every: Option<Time>,
    /// The mean time between rare incidents, if there are any.
    pub incident_every: Option<Time>,
    /// What one of them costs.
    pub incident_cost: Time,

    /// The running time between preemptions, if there are any.
    pub preempt_every: Option<Time>,
    /// The share of them in which it saves in time.
    pub preempt_saved: f64,
    /// The wait in the queue after a preemption or a planned restart.
    pub requeue: Time,
}

impl Job {
    /// Whether the cluster runs any number of such jobs but exactly one.
    pub fn is_one_of_several(&self) -> bool {
        self.count != Some(1)
    }

    /// How many of so many `replicas` may be missing while the job runs.
    pub fn tolerated(&self, replicas: u32) -> u32 {
        // The nudge keeps 29% of 100 from rounding down to 28.
        let share = (self.max_missing * f64::from(replicas) + 1e-9) as u32;
        match self.recovery {
            Recovery::Synchronous => 0,
            Recovery::Elastic => share,
            Recovery::Shrink => share.min(replicas.saturating_sub(1)),
        }
    }

    /// How often a preemption comes with no time to save, and how often with time for that.
    pub fn preemption_rates(&self) -> [Rate; 2] {
        let rate = self.preempt_every.map_or(Rate::ZERO, Rate::every);
        [rate * (1.0 - self.preempt_saved), rate * self.preempt_saved]
    }

    /// The least share, in whole percent, that lets one of so many `replicas` be missing.
    pub fn share_of_one(replicas: u32) -> f64 {
        f64::from(100_u32.div_ceil(replicas)) / 100.0
    }
}

/// How often the job saves, and how long it takes to save and to come back.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Saving {
    /// The work between two saves (Tc).
    pub period: Period,
    /// The pause for one save (Ts).
    pub save_time: Time,
    /// The time to detect (Td).
    pub detect_time: Time,
    /// The restart time (Tr).
    pub restart_time: Time,
    /// The shortest period that storage can sustain.
    pub shortest_period: Option<Time>,

    /// The work between two durable saves, if there is such a tier. The times above are then the fast tier's.
    pub durable_period: Option<Period>,
    /// The pause for one durable save (Ts′).
    pub durable_save_time: Time,
    /// The restart time from the durable tier (Tr′).
    pub durable_restart_time: Time,
    /// The share of interruptions that lose the fast tier (p).
    pub durable_share: f64,
}

impl Saving {
    /// The save time and the restart time of the tier that outlasts the job's nodes.
    pub fn lasting_times(&self) -> (Time, Time) {
        match self.durable_period {
            Some(_) => (self.durable_save_time, self.durable_restart_time),
            None => (self.save_time, self.restart_time),
        }
    }
}
