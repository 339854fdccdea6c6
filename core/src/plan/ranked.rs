//! All strategies of a scenario, and the best of them.

use alloc::vec::Vec;

use serde::Serialize;

use super::{Performance, StrategyReport, contenders};
use crate::model::ClusterModel;
use crate::scenario::{Cluster, Scenario};

/// The result of each of a scenario's strategies. It serialises to the JSON report.
///
/// ```
/// # use sparewise_core::{Plan, Scenario};
/// let plan = Plan::new(&Scenario::default());
/// assert_eq!(plan.strategies.len(), 6);
/// assert_eq!(plan.best().map(|(best, _)| best.spare_gpus), Some(8));
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Plan {
    /// All GPUs in the cluster.
    pub total_gpus: u32,
    /// The index of the strategy with the most goodput, unless none trains at all.
    pub best: Option<usize>,
    /// The strategies in the scenario's order; those of the automatic search, largest block first.
    pub strategies: Vec<StrategyReport>,
}

impl Plan {
    /// Evaluates `scenario`.
    pub fn new(scenario: &Scenario) -> Self {
        Self::from(&scenario.cluster)
    }

    /// The strategy with the most goodput, unless none trains at all.
    pub fn best(&self) -> Option<(&StrategyReport, &Performance)> {
        let best = self.strategies.get(self.best?)?;
        Some((best, best.performance.as_ref()?))
    }

    /// Indices into [`Self::strategies`], from the most goodput to the least. Ties keep their order.
    pub fn ranking(&self) -> Vec<usize> {
        crate::math::ranking(
            &self.strategies.iter().map(StrategyReport::goodput).collect::<Vec<_>>(),
        )
    }
}

impl From<&Cluster> for Plan {
    fn from(cluster: &Cluster) -> Self {
        let model = ClusterModel::new(cluster.clone());
        let report = |strategy| StrategyReport::new(&model, strategy);
        let strategies = contenders(&model).iter().map(report).collect();
        let mut plan = Self { total_gpus: cluster.total_gpus() as u32, best: None, strategies };
        plan.best =
            plan.ranking().first().copied().filter(|&best| plan.strategies[best].goodput() > 0.0);
        plan
    }
}
