//! The one way from a cluster to what should be done with it. Every report and view starts here.

use alloc::{boxed::Box, vec, vec::Vec};

use super::choosing::weigh_strategies;
use super::contenders::leader;
use super::lending::lend;
use super::limits::{LEAST_GAP, MOSTLY};
use super::money::worth;
use super::ranges::{Detail, Ensemble, Samples, Spread};
use super::{Performance, StrategyReport};
use crate::math::ranking;
use crate::model::JobPlan;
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
        let (mut strategies, spreads): (Vec<StrategyReport>, Vec<Spread>) =
            weigh_strategies(cluster, pace).await.into_iter().unzip();
        let best = complete(cluster, &mut strategies).await;
        Self { strategies, spreads, best, unpinned: None }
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

    /// That, with the net gain from lending. Money is reckoned by it.
    pub fn worth(&self) -> f64 {
        self.best().map_or(0.0, |(best, _)| worth(best))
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

/// Says what the `strategies` of `cluster` do with the GPUs outside their jobs, and returns the best one's index.
pub(super) async fn complete(
    cluster: &Cluster,
    strategies: &mut [StrategyReport],
) -> Option<usize> {
    for report in &mut *strategies {
        lend(cluster, report).await;
    }
    let best = leader(strategies)?;
    count_spares_for_repairs(cluster, &mut strategies[best]).await;
    Some(best)
}

/// Notes how many of the spares of `report` are there for repairs, where its job is kept small by its
/// given size or by its interruptions.
async fn count_spares_for_repairs(cluster: &Cluster, report: &mut StrategyReport) {
    let (Some(job), strategy) = (report.job(cluster), Strategy::from(&*report)) else { return };
    let Some(performance) = &mut report.performance else { return };
    if job.layout.job_size.is_some() {
        // Only the job's blocks and its spares can fail it, and a first guess at those leads to the second.
        let guess = spares_covering(cluster, strategy, job, 0, Detail::Rough).await;
        performance.spares_for_repairs =
            Some(spares_covering(cluster, strategy, job, guess + 1, Detail::Cases).await);
    } else if cluster.has_free_size() && performance.wasted > MOSTLY {
        let samples = Samples::new(cluster, strategy, Detail::Usual).await;
        performance.spares_for_repairs =
            Some(Ensemble::new(&samples).await.spares_for_repairs(job).await);
    }
}

/// The spares that cover the blocks that are down among those of `job`, and so many `more` in each zone.
async fn spares_covering(
    cluster: &Cluster,
    strategy: Strategy,
    job: JobPlan,
    more: u32,
    detail: Detail,
) -> u32 {
    let blocks = job.groups * job.layout.group_blocks + more.min(job.reserved_blocks());
    let mut pool = cluster.clone();
    pool.hardware.racks = blocks.div_ceil(job.layout.blocks_per_rack);
    let samples = Samples::new(&pool, strategy, detail).await;
    Ensemble::new(&samples).await.spares_covering(job.reserved_blocks()).await
}

/// The row that `strategy`, which must fit the rack, has in the decision for `cluster` when it is the only one.
/// Nothing is lent.
pub async fn decide_for(cluster: &Cluster, strategy: &Strategy) -> StrategyReport {
    let alone = Cluster { strategies: Strategies::Listed(vec![*strategy]), ..cluster.clone() };
    weigh_strategies(&alone, &Pace::default()).await.swap_remove(0).0
}
