//! All strategies of a scenario, and the best of them.

use alloc::vec::Vec;

use serde::Serialize;

use super::{Performance, StrategyReport, Uncertain, contenders};
use crate::math::ranking;
use crate::model::ClusterModel;
use crate::scenario::{Cluster, Strategy};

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
    /// Inputs that are ranges stand at their central values.
    pub strategies: Vec<StrategyReport>,
    /// The decision over the ranges, if the scenario has any and something trains.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uncertain: Option<Uncertain>,
}

impl Plan {
    /// Each contender's best job in `model`, whose inputs are all known.
    pub(super) async fn of(model: &ClusterModel) -> Self {
        let mut strategies = Vec::new();
        for strategy in contenders(model).await {
            strategies.push(StrategyReport::of(model, &strategy).await);
        }
        Self::ranked(&model.cluster, strategies)
    }

    pub(super) fn ranked(cluster: &Cluster, strategies: Vec<StrategyReport>) -> Self {
        let mut plan = Self {
            total_gpus: cluster.hardware.total_gpus() as u32,
            best: None,
            strategies,
            uncertain: None,
        };
        plan.best =
            plan.ranking().first().copied().filter(|&best| plan.strategies[best].goodput() > 0.0);
        plan
    }

    /// The strategy with the most goodput, unless none trains at all.
    pub fn best(&self) -> Option<(&StrategyReport, &Performance)> {
        let best = self.strategies.get(self.best?)?;
        Some((best, best.performance.as_ref()?))
    }

    pub(super) fn winner(&self) -> Option<Strategy> {
        self.best().map(|(best, _)| best.into())
    }

    /// Indices into [`Self::strategies`], from the most goodput to the least. Ties keep their order.
    pub fn ranking(&self) -> Vec<usize> {
        ranking(&self.strategies, StrategyReport::goodput)
    }
}
