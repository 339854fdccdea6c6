//! Copies of a scenario that try one idea, with assumed figures for the user to correct.

use alloc::{vec, vec::Vec};

use crate::choice::{Choice, choice};
use crate::error::InputError;
use crate::input::{Input, Value};
use crate::plan::Decision;
use crate::scenario::{Job, Recovery, Scenario};
use crate::units::{Mtbf, Time};

/// A save to memory, and a restart from it. `ByteRobust` (arXiv 2509.16293) resolves a failure in 93 s.
const FAST_SAVE: Time = Time::from_seconds(1.0);
const FAST_RESTART: Time = Time::from_seconds(120.0);
/// The stall that Meta reports for fault-tolerant HSDP (arXiv 2602.00277).
const STALL: Time = Time::from_seconds(180.0);
/// The fewest replicas that a job is divided into. Meta's has twelve.
const REPLICAS: u32 = 12;
/// Of so many interruptions, one is assumed to stop every replica, as a fault of storage or a bug does.
/// No figure is published; it is as many as are assumed to lose a fast checkpoint tier.
const INTERRUPTIONS_PER_CRASH: f64 = 10.0;
/// Spot nodes are assumed to be taken away once a day, and to come back within half an hour.
const PREEMPTED_EVERY: Time = Time::from_hours(24.0);
const REQUEUE: Time = Time::from_hours(0.5);
/// Notice is 30 to 120 s, which does not suffice for every save.
const SAVED_IN_TIME: f64 = 0.8;
/// Spot prices are 10% to 40% of the full price.
const SPOT_PRICE: f64 = 0.4;

choice! {
    /// What is tried.
    Variant {
        /// Today's checkpoints become the durable tier.
        FastTier "tier" "With a fast checkpoint tier",
        Elastic "elastic" "With elastic training",
        /// The same nodes at a lower price, which can be taken away.
        Spot "spot" "On spot nodes",
    }
}

impl Variant {
    /// Whether `scenario` does not have it already.
    pub fn is_new_to(self, scenario: &Scenario) -> bool {
        match self {
            Self::FastTier => scenario.cluster.saving.durable_period.is_none(),
            Self::Elastic => {
                scenario.cluster.job.recovery != Recovery::Elastic
                    && Input::Recovery.applies(scenario)
            }
            Self::Spot => scenario.cluster.job.preempt_every.is_none(),
        }
    }

    /// Whether `copy` tries any idea on the very hardware of `today`, at the same price.
    pub(super) fn is_tried(today: &Scenario, copy: &Scenario) -> bool {
        (today.cluster.hardware, today.project.price) == (copy.cluster.hardware, copy.project.price)
            && Self::ALL.iter().any(|variant| variant.is_new_to(today) && !variant.is_new_to(copy))
    }

    /// The inputs that decide whether it pays.
    pub fn inputs(self) -> &'static [Input] {
        match self {
            Self::FastTier => {
                &[Input::Checkpoint, Input::Save, Input::Restart, Input::DurableShare]
            }
            Self::Elastic => &[Input::Stall, Input::Group, Input::JobMtbf, Input::ElasticCost],
            Self::Spot => &[Input::PreemptEvery, Input::PreemptSaved, Input::Requeue],
        }
    }

    /// The copy of `scenario`, for which `today` is the decision.
    pub fn of(self, scenario: &Scenario, today: &Decision) -> Result<Scenario, InputError> {
        let mut copy = Scenario { name: self.spelling().label.into(), ..scenario.clone() };
        Input::set_all(&mut copy, &self.changes(scenario, today))?;
        Ok(copy)
    }

    /// The inputs in which that copy differs.
    pub(super) fn changes(self, scenario: &Scenario, today: &Decision) -> Vec<(Input, Value)> {
        let cluster = &scenario.cluster;
        match self {
            Self::FastTier => vec![
                (Input::Checkpoint, Value::Best),
                (Input::DurableCheckpoint, Value::Best),
                (Input::DurableSave, Input::Save.get(scenario)),
                (Input::DurableRestart, Input::Restart.get(scenario)),
                (Input::Save, FAST_SAVE.min(cluster.saving.save_time).into()),
                (Input::Restart, FAST_RESTART.min(cluster.saving.restart_time).into()),
            ],
            Self::Elastic => elastic(scenario, today),
            Self::Spot => vec![
                (Input::PreemptEvery, PREEMPTED_EVERY.into()),
                (Input::PreemptSaved, SAVED_IN_TIME.into()),
                (Input::Requeue, REQUEUE.into()),
                Input::Price.near(scenario.project.price.map(|price| price * SPOT_PRICE), 2),
            ],
        }
    }
}

/// Elastic recovery for the job of `today`. Whatever `scenario` leaves unsaid would flatter it: replicas
/// of a single block, and nothing that ever sends all of them back to a checkpoint.
fn elastic(scenario: &Scenario, today: &Decision) -> Vec<(Input, Value)> {
    let cluster = &scenario.cluster;
    let mut changes =
        vec![(Input::Recovery, Recovery::Elastic.into()), (Input::Stall, STALL.into())];
    let Some((best, performance)) = today.best() else { return changes };
    let Some(job) = best.job(cluster) else { return changes };
    let zones = cluster.hardware.zones;
    let mut replicas = job.groups * zones;
    if cluster.job.group_gpus.is_none() {
        // Of the sizes that give 12 to 24 replicas, the largest that leaves the fewest blocks over, of the
        // zone or of a job whose size is given.
        let largest = (replicas / REPLICAS).clamp(1, job.groups);
        let sizes = (largest.div_ceil(2)..=largest).rev();
        let divided = if cluster.job.size.is_some() { job.groups } else { job.layout.blocks };
        let blocks = sizes.min_by_key(|blocks| divided % blocks).unwrap_or(largest);
        replicas = job.groups / blocks * zones;
        changes.push((Input::Group, (blocks * job.layout.working_gpus).into()));
    }
    let one = Job::share_of_one(replicas.max(2));
    changes.extend((one > cluster.job.max_missing).then(|| (Input::MaxMissing, one.into())));
    if cluster.failures.job_mtbf == Mtbf::Never {
        changes.push(
            Input::JobMtbf
                .near(performance.time_between_interruptions * INTERRUPTIONS_PER_CRASH, 2),
        );
    }
    changes
}
