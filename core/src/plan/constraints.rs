//! What a cluster's constraints cost: its group size, its zones and its pinned spares.

use alloc::{vec, vec::Vec};
use core::num::NonZeroU32;

use super::limits::{LEAST_GAP, LEAST_GOODPUT};
use super::{Decision, Performance, Plan, StrategyReport};
use crate::input::{Input, Value};
use crate::pace::Pace;
use crate::scenario::{Cluster, Scenario};

/// Groups or zones are worth pointing out when they cost this share of the goodput. Pinned spares are
/// as soon as their cost shows.
const NOTABLE: f64 = 0.03;

/// Something that a user gave, and might be able to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraint {
    /// The job must be whole groups of so many GPUs.
    Group(NonZeroU32),
    /// A spare serves its own zone alone.
    Zones,
    /// The number of spares is given.
    PinnedSpares,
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
    /// The constraints that `cluster` has.
    pub fn of(cluster: &Cluster) -> impl Iterator<Item = Self> + use<> {
        let pinned = cluster.pinned_spares.map(|_| Self::PinnedSpares);
        [
            pinned,
            cluster.job.group_gpus.map(Self::Group),
            (cluster.hardware.zones > 1).then_some(Self::Zones),
        ]
        .into_iter()
        .flatten()
    }

    /// The label of a button that lifts it.
    pub fn action(self) -> &'static str {
        match self {
            Self::Group(_) => "Drop the group size",
            Self::Zones => "Make it one zone",
            Self::PinnedSpares => "Use the best number",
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
            Self::PinnedSpares => vec![(Input::SpareBlocks, Value::Unset)],
        }
    }
}

impl Relief {
    /// `None` if nothing trains even so, or the cluster would pass a limit.
    pub async fn new(cluster: &Cluster, constraint: Constraint) -> Option<Self> {
        let mut changes = constraint.changes(cluster);
        // Spares that were pinned for one zone mean nothing for all together.
        if constraint == Constraint::Zones && cluster.pinned_spares.is_some() {
            return None;
        }
        let mut scenario = Scenario::from(cluster.clone());
        Input::set_all(&mut scenario, &changes).ok()?;
        let mut plan = Decision::new(&scenario.cluster, &Pace::default()).await.plan;
        // The pinned number may be more than a zone has, as well.
        if plan.best.is_none() && scenario.cluster.pinned_spares.take().is_some() {
            changes.extend(Constraint::PinnedSpares.changes(cluster));
            plan = Decision::new(&scenario.cluster, &Pace::default()).await.plan;
        }
        let (report, performance) =
            plan.best().map(|(report, performance)| (report.clone(), performance.clone()))?;
        Some(Self { constraint, changes, cluster: scenario.cluster, report, performance })
    }
}

/// The constraints of `cluster` that cost its `plan` enough to be pointed out.
pub async fn reliefs(cluster: &Cluster, plan: &Plan) -> Vec<Relief> {
    let today = plan.best().map_or(0.0, |(best, _)| best.goodput());
    let pays = |relief: &Relief| {
        let least = if relief.constraint == Constraint::PinnedSpares { LEAST_GAP } else { NOTABLE };
        relief.performance.goodput >= LEAST_GOODPUT
            && 1.0 - today / relief.performance.goodput >= least
    };
    let mut reliefs = Vec::new();
    for constraint in Constraint::of(cluster) {
        reliefs.extend(Relief::new(cluster, constraint).await.filter(pays));
    }
    reliefs
}
