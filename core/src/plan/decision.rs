//! The one way from a cluster to what should be done with it. Every report and view starts here.

use alloc::{vec, vec::Vec};

use super::ranges::{BestGuess, Spread, count_wins, weigh_strategies};
use super::{Performance, Plan, StrategyReport};
use crate::math::Band;
use crate::model::ClusterModel;
use crate::pace::{Pace, at_once};
use crate::scenario::{Cluster, Strategies, Strategy};

/// Each strategy with its one job. Over ranges, that is the job with the most mean goodput.
#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    /// The strategies, whose results are means. Those of [`Self::central`] come first, in their order.
    pub plan: Plan,
    /// How each strategy's results spread. It is empty if there are no ranges.
    pub spreads: Vec<Spread>,
    /// The plan with every range at its centre. With no ranges, it equals [`Self::plan`].
    pub central: Plan,
    /// How the central plan's best job fares over the ranges, if there are any and something trains.
    pub best_guess: Option<BestGuess>,
}

/// A decision with no strategies.
impl Default for Decision {
    fn default() -> Self {
        Plan { total_gpus: 0, best: None, strategies: Vec::new(), uncertain: None }.into()
    }
}

/// The decision for a cluster with no ranges, which has this plan.
impl From<Plan> for Decision {
    fn from(plan: Plan) -> Self {
        Self { central: plan.clone(), plan, spreads: Vec::new(), best_guess: None }
    }
}

/// [`Decision::new`], with no pauses.
impl From<&Cluster> for Decision {
    fn from(cluster: &Cluster) -> Self {
        at_once(Self::new(cluster, &Pace::default()))
    }
}

impl Decision {
    /// Decides for `cluster`, and tells its progress through `pace`.
    pub async fn new(cluster: &Cluster, pace: &Pace) -> Self {
        let central = Plan::of(&ClusterModel::new(cluster.central())).await;
        if !cluster.has_ranges() {
            return central.into();
        }
        let (reports, mut spreads): (Vec<StrategyReport>, Vec<Spread>) =
            weigh_strategies(cluster, &central, pace).await.into_iter().unzip();
        let plan = Plan::ranked(cluster, reports);
        count_wins(cluster, &plan, &mut spreads).await;
        let best_guess = BestGuess::new(cluster, &central, &plan).await;
        Self { plan, spreads, central, best_guess }
    }

    /// The best strategy and its results, unless none trains at all.
    pub fn best(&self) -> Option<(&StrategyReport, &Performance)> {
        self.plan.best()
    }

    /// The goodput of the strategy at `index`, with its spread.
    pub fn goodput(&self, index: usize) -> Band {
        self.spread(index).goodput
    }

    /// The spread of the strategy at `index`. With no ranges, its bands have no width.
    pub fn spread(&self, index: usize) -> Spread {
        self.spreads.get(index).cloned().unwrap_or_else(|| {
            let job = self.plan.strategies[index].performance.clone().unwrap_or_default();
            Spread {
                goodput: Band::exact(job.goodput),
                ettr: Band::exact(job.ettr),
                cett: Band::exact(job.cett),
                interruptions: Band::exact(1.0 / job.time_between_interruptions.seconds()),
                chance_best: f64::from(self.plan.best == Some(index)),
            }
        })
    }
}

/// The row that `strategy`, which must fit the rack, has in the decision for `cluster` when it is the only one.
pub async fn decide_for(cluster: &Cluster, strategy: &Strategy) -> StrategyReport {
    let alone = Cluster { strategies: Strategies::Listed(vec![*strategy]), ..cluster.clone() };
    Decision::new(&alone, &Pace::default()).await.plan.strategies.swap_remove(0)
}
