//! A decision as the crate's root and the JSON report give it.

use alloc::vec::Vec;

use serde::Serialize;

use super::allocation::{Allocation, AllocationReport};
use super::contenders::{leader, reports};
use super::decision::complete;
use super::sizing::{Purchase, Sizing};
use super::{Decision, Performance, StrategyReport, Uncertain};
use crate::math::ranking;
use crate::model::ClusterModel;
use crate::pace::{Pace, at_once};
use crate::scenario::Scenario;

/// What to do with a scenario's cluster. It serialises to the JSON report.
///
/// ```
/// # use sparewise_core::{Plan, Scenario};
/// let plan = Plan::new(&Scenario::default());
/// assert_eq!(plan.strategies.len(), 6);
/// assert_eq!(plan.decision().map(|(strategy, _)| strategy.spare_gpus), Some(8));
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Plan {
    /// All GPUs in the cluster.
    pub total_gpus: u32,
    decision: Option<StrategyReport>,
    /// The index of the strategy with the most goodput at the central values, unless none trains at all.
    pub best: Option<usize>,
    /// The strategies in the scenario's order; those of the automatic search, largest block first.
    /// Inputs that are ranges stand at their central values.
    pub strategies: Vec<StrategyReport>,
    /// The decision beside that of the central values, if the scenario has ranges and something trains.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uncertain: Option<Uncertain>,
    /// What to buy, if the scenario gives a job's size and some cluster meets its target.
    ///
    /// ```
    /// # use sparewise_core::{Plan, Preset, Scenario};
    /// let mut scenario = Scenario::from(Preset::Servers);
    /// scenario.set("job_size", "512")?;
    /// let purchase = Plan::new(&scenario).sizing.expect("the job has a size");
    /// assert!(purchase.racks > 64 && purchase.unblocked >= 0.99);
    /// # Ok::<(), sparewise_core::InputError>(())
    /// ```
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sizing: Option<Purchase>,
    /// The spares that last an allocation with no repairs, if the scenario gives its length.
    ///
    /// ```
    /// # use sparewise_core::{Plan, Scenario};
    /// let plan = Plan::new(&Scenario::from_link("#v=1&allocation=2d")?);
    /// assert_eq!(plan.allocation.map(|allocation| allocation.hours), Some(48.0));
    /// # Ok::<(), sparewise_core::InputError>(())
    /// ```
    #[serde(skip_serializing_if = "Option::is_none")]
    pub allocation: Option<AllocationReport>,
}

impl Plan {
    /// Evaluates `scenario`.
    pub fn new(scenario: &Scenario) -> Self {
        at_once(full_report(scenario, &Pace::default()))
    }

    /// The strategy to deploy and its results, unless none trains at all. Where inputs are ranges, it has
    /// the most goodput on average over them, and its results are means. Pinned spares are kept.
    ///
    /// ```
    /// # use sparewise_core::{Plan, Scenario};
    /// let plan = Plan::new(&Scenario::from_link("#v=1&group=0&mttr=12h..7d")?);
    /// let (_, decided) = plan.decision().expect("a strategy can run");
    /// let (_, central) = plan.best().expect("a strategy can run");
    /// // Repairs may well be slower than at the centre of their range.
    /// assert!(decided.reserved_blocks > central.reserved_blocks);
    /// # Ok::<(), sparewise_core::InputError>(())
    /// ```
    pub fn decision(&self) -> Option<(&StrategyReport, &Performance)> {
        let decision = self.decision.as_ref()?;
        Some((decision, decision.performance.as_ref()?))
    }

    /// The strategy with the most goodput if every range were at its centre, unless none trains at all.
    ///
    /// With ranges, that is not the one to deploy: it holds too few spares for the bad cases, and can
    /// yield several percent less on average than [`Self::decision`]. With none, the two are the same.
    pub fn best(&self) -> Option<(&StrategyReport, &Performance)> {
        let best = self.strategies.get(self.best?)?;
        Some((best, best.performance.as_ref()?))
    }

    /// Indices into [`Self::strategies`], from the most goodput to the least. Ties keep their order.
    pub fn ranking(&self) -> Vec<usize> {
        ranking(&self.strategies, StrategyReport::goodput)
    }
}

/// What [`Plan::new`] gives for `scenario`, as work that pauses.
pub async fn full_report(scenario: &Scenario, pace: &Pace) -> Plan {
    let Scenario { cluster, project, .. } = scenario;
    let decision = Decision::as_given(cluster, &pace.part(0, 3)).await;
    let strategies = if cluster.has_ranges() || cluster.is_searching() {
        let central = ClusterModel::new(cluster.central());
        let mut reports = reports(&central).await;
        complete(&central.cluster, &mut reports).await;
        reports
    } else {
        decision.strategies.clone()
    };
    let best = leader(&strategies);
    let guess = best.map(|best| &strategies[best]);
    let uncertain = Uncertain::new(cluster, &decision, guess, &pace.part(1, 3)).await;
    let sizing = Sizing::new(cluster, project, &pace.part(2, 3)).await;
    let allocation = match (project.allocation, decision.best()) {
        (Some(length), Some((report, job))) => {
            Some(Allocation::new(cluster, report, job, length).await.report().await)
        }
        _ => None,
    };
    Plan {
        total_gpus: cluster.hardware.total_gpus() as u32,
        decision: decision.best().map(|(report, _)| report.clone()),
        best,
        strategies,
        uncertain,
        sizing: sizing.and_then(|sizing| sizing.choice()),
        allocation,
    }
}
