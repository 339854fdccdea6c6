//! What a cluster's constraints cost: its group size, its zones, and an elastic job's intolerance.

use alloc::{vec, vec::Vec};
use core::num::NonZeroU32;

use super::limits::{LEAST_GAP, LEAST_GOODPUT};
use super::{Decision, Performance, StrategyReport};
use crate::input::{Input, Value};
use crate::pace::Pace;
use crate::scenario::{Cluster, Job, Recovery, Scenario};

/// Groups or zones are worth pointing out when they cost this share of the goodput. An elastic job
/// that may lose no replica is as soon as that cost shows, since it is seldom meant.
const NOTABLE: f64 = 0.03;

/// Something that a user gave, and might be able to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraint {
    /// The job must be whole groups of so many GPUs.
    Group(NonZeroU32),
    /// A spare serves its own zone alone.
    Zones,
    /// Of an elastic or shrinking job's so many replicas, the share that may be missing rounds down to none.
    EveryReplica(u32),
}

/// The best plan without one constraint.
#[derive(Clone, Debug, PartialEq)]
pub struct Relief {
    /// What is lifted.
    pub constraint: Constraint,
    /// The inputs that lift it.
    pub changes: Vec<(Input, Value)>,
    /// The cluster then.
    pub cluster: Cluster,
    /// Its best strategy.
    pub report: StrategyReport,
    /// That one's results.
    pub performance: Performance,
}

impl Constraint {
    /// The constraints that `cluster` sets on where its job is placed.
    pub fn on_placement(cluster: &Cluster) -> impl Iterator<Item = Self> + use<> {
        let zones = (cluster.hardware.zones > 1).then_some(Self::Zones);
        cluster.job.group_gpus.map(Self::Group).into_iter().chain(zones)
    }

    /// That the best job of `decision` may lose no replica, if it is meant to run short and that is so.
    fn on_replicas(cluster: &Cluster, decision: &Decision) -> Option<Self> {
        let job = decision.best()?.0.job(cluster)?;
        let replicas = (job.groups * cluster.hardware.zones).max(2);
        (cluster.job.recovery != Recovery::Synchronous && cluster.job.tolerated(replicas) == 0)
            .then_some(Self::EveryReplica(replicas))
    }

    /// The label of a button that lifts it.
    pub fn action(self) -> &'static str {
        match self {
            Self::Group(_) => "Drop the group size",
            Self::Zones => "Make it one zone",
            Self::EveryReplica(_) => "Let one be missing",
        }
    }

    /// The inputs that lift it from `cluster`.
    pub fn changes(self, cluster: &Cluster) -> Vec<(Input, Value)> {
        match self {
            Self::Group(_) => vec![(Input::Group, None::<NonZeroU32>.into())],
            Self::Zones => vec![
                (Input::Zones, 1.into()),
                (Input::Racks, (cluster.hardware.zones * cluster.hardware.racks).into()),
            ],
            Self::EveryReplica(replicas) => {
                vec![(Input::MaxMissing, Job::share_of_one(replicas).into())]
            }
        }
    }
}

impl Relief {
    /// `None` if nothing trains even so, or the cluster would pass a limit.
    async fn new(cluster: &Cluster, constraint: Constraint) -> Option<Self> {
        let mut changes = constraint.changes(cluster);
        // Spares that were pinned for one zone mean nothing for all together.
        if constraint == Constraint::Zones && cluster.pinned_spares.is_some() {
            return None;
        }
        let mut scenario = Scenario::from(cluster.clone());
        Input::set_all(&mut scenario, &changes).ok()?;
        let mut decision = Decision::as_given(&scenario.cluster, &Pace::default()).await;
        // The pinned number may be more than a zone has, as well.
        if decision.best.is_none() && scenario.cluster.pinned_spares.take().is_some() {
            changes.push((Input::SpareBlocks, Value::Unset));
            decision = Decision::as_given(&scenario.cluster, &Pace::default()).await;
        }
        let (report, performance) =
            decision.best().map(|(report, performance)| (report.clone(), performance.clone()))?;
        Some(Self { constraint, changes, cluster: scenario.cluster, report, performance })
    }
}

/// The constraints of `cluster` that cost its `decision` enough to be pointed out.
pub async fn reliefs(cluster: &Cluster, decision: &Decision) -> Vec<Relief> {
    let gaining = async |constraint: Constraint, least: f64| {
        Relief::new(cluster, constraint).await.filter(|Relief { performance, .. }| {
            performance.goodput >= LEAST_GOODPUT
                && 1.0 - decision.goodput() / performance.goodput >= least
        })
    };
    // Smaller groups would lift it too, and must not take the blame for it.
    if let Some(constraint) = Constraint::on_replicas(cluster, decision)
        && let Some(relief) = gaining(constraint, LEAST_GAP).await
    {
        return vec![relief];
    }
    let mut reliefs = Vec::new();
    for constraint in Constraint::on_placement(cluster) {
        reliefs.extend(gaining(constraint, NOTABLE).await);
    }
    reliefs
}
