//! The one way from a cluster to what should be done with it. Every report and view starts here.

use alloc::{boxed::Box, vec, vec::Vec};

use super::choosing::weigh_strategies;
use super::contenders::leader;
use super::limits::{LEAST_GAP, MOSTLY};
use super::ranges::{Detail, Ensemble, Samples, Spread};
use super::{Performance, StrategyReport};
use crate::math::ranking;
use crate::pace::{Pace, at_once};
use crate::scenario::{Cluster, Spares, Strategies, Strategy};

/// Each strategy with its one job. Over ranges, that is the job with the most mean goodput.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Decision {
    /// The strategies, whose results are means: those listed, or the search's shortlist.
    pub strategies: Vec<StrategyReport>,
    /// How each one's results spread over the ranges.
    pub spreads: Vec<Spread>,
    /// The index of the strategy with the most goodput, unless none trains at all.
    pub best: Option<usize>,
    /// The decision with the spares left free, if the user has given the number held today.
    pub unpinned: Option<Box<Self>>,
    /// How many of the best job's spare blocks its repairs call for, if interruptions may be what keeps it small.
    pub spares_for_repairs: Option<u32>,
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
        if cluster.pinned_spares.is_none() {
            return Self::as_given(cluster, pace).await;
        }
        let pinned = Self::as_given(cluster, &pace.part(0, 2)).await;
        let unpinned = Self::as_given(&cluster.pinning(None), &pace.part(1, 2)).await;
        Self { unpinned: Some(Box::new(unpinned)), ..pinned }
    }

    /// Decides for `cluster`, and does not question its pinned spares.
    pub async fn as_given(cluster: &Cluster, pace: &Pace) -> Self {
        let (strategies, spreads): (Vec<StrategyReport>, Vec<Spread>) =
            weigh_strategies(cluster, pace).await.into_iter().unzip();
        let mut decision =
            Self { best: leader(&strategies), strategies, spreads, ..Self::default() };
        if let Some((best, performance)) = decision.best()
            && let Some(job) = best.job(cluster)
            && performance.wasted > MOSTLY
            && cluster.has_free_size()
        {
            let samples = Samples::new(cluster, best.into(), Detail::Usual).await;
            decision.spares_for_repairs =
                Some(Ensemble::new(&samples).await.spares_for_repairs(job).await);
        }
        decision
    }

    /// The best strategy and its results, unless none trains at all.
    pub fn best(&self) -> Option<(&StrategyReport, &Performance)> {
        let best = &self.strategies[self.best?];
        Some((best, best.performance.as_ref()?))
    }

    /// How those results spread.
    pub fn best_spread(&self) -> Option<&Spread> {
        self.best.map(|best| &self.spreads[best])
    }

    /// The best mean goodput, which is zero if nothing trains.
    pub fn goodput(&self) -> f64 {
        self.best().map_or(0.0, |(_, job)| job.goodput)
    }

    /// Indices into [`Self::strategies`], from the most goodput to the least. Ties keep their order.
    pub fn ranking(&self) -> Vec<usize> {
        ranking(&self.strategies, StrategyReport::goodput)
    }

    /// The decision to change to, if the user pays for the spares that `cluster` holds today and
    /// another number does better.
    pub fn change(&self, cluster: &Cluster) -> Option<&Self> {
        let is_better = |free: &&Self| self.goodput() < free.goodput() * (1.0 - LEAST_GAP);
        self.unpinned
            .as_deref()
            .filter(is_better)
            .filter(|_| cluster.spares == Spares::Paid || self.best.is_none())
    }

    /// The decision to carry out, and `cluster` as it is then.
    pub fn advised(&self, cluster: &Cluster) -> (&Self, Cluster) {
        self.change(cluster).map_or((self, cluster.clone()), |free| (free, cluster.pinning(None)))
    }
}

/// The row that `strategy`, which must fit the rack, has in the decision for `cluster` when it is the only one.
pub async fn decide_for(cluster: &Cluster, strategy: &Strategy) -> StrategyReport {
    let alone = Cluster { strategies: Strategies::Listed(vec![*strategy]), ..cluster.clone() };
    weigh_strategies(&alone, &Pace::default()).await.swap_remove(0).0
}
