//! Which strategy, how many spares, and where the GPU time goes.

mod candidates;
pub mod money;
mod report;
pub mod sizing;
pub mod spares;

use alloc::vec::Vec;

use serde::Serialize;

pub use report::{Breakdown, Performance, StrategyReport};

pub(crate) use candidates::contenders;

use crate::model::Cluster;
use crate::scenario::{Inputs, Scenario};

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
        let cluster = Cluster::new(scenario);
        let report = |strategy| StrategyReport::new(&cluster, strategy);
        let strategies = contenders(scenario, &cluster).iter().map(report).collect();
        let mut plan = Self { total_gpus: scenario.total_gpus() as u32, best: None, strategies };
        plan.best =
            plan.ranking().first().copied().filter(|&best| plan.strategies[best].goodput() > 0.0);
        plan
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
