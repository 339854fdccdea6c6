//! What a buyer could do in place of the decision.

use alloc::{vec, vec::Vec};

use super::lending::{keeping_hot, lend};
use super::ranges::{Detail, Ensemble, Samples};
use super::{Decision, StrategyReport};
use crate::model::JobPlan;
use crate::scenario::{Cluster, Spares};

/// What the options differ in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Varied {
    /// The strategy, each with its own spares.
    #[default]
    Strategy,
    /// The spares of the only strategy.
    Spares,
    /// How many spares stay hot, where the job's size is given and the others are lent.
    HotSpares,
}

/// The decision among its nearest alternatives.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    /// What they differ in.
    pub varied: Varied,
    /// One row for each. It has none if nothing is left to choose.
    pub rows: Decision,
    /// The row with the spares that are held today, if that is not the best.
    pub today: Option<usize>,
}

impl Options {
    /// The options beside `decision`, which is that of `cluster`.
    pub async fn new(cluster: &Cluster, decision: &Decision) -> Self {
        match (&decision.strategies[..], decision.best()) {
            _ if !Self::exist(cluster, decision) => Self::default(),
            ([_], Some(_)) if cluster.job.size.is_none() => of_spares(cluster, decision).await,
            ([_], Some((best, _))) => of_hot_spares(cluster, decision, best).await,
            _ => of_strategies(cluster, decision),
        }
    }

    /// Whether anything is left to choose. The number of a provider's spares is not the buyer's to weigh.
    pub fn exist(cluster: &Cluster, decision: &Decision) -> bool {
        decision.strategies.len() > 1
            || decision.best().is_some_and(|(_, job)| match cluster.job.size {
                Some(_) => job.lending.is_some_and(|lending| {
                    lending.hot_blocks <= job.reserved_blocks && job.reserved_blocks > 0
                }),
                None => cluster.spares == Spares::Paid,
            })
    }
}

/// The strategies as they are advised, and then today's plan if that is to be changed.
fn of_strategies(cluster: &Cluster, decision: &Decision) -> Options {
    let mut rows = Decision { unpinned: None, ..decision.advised(cluster).0.clone() };
    let today = decision.best.filter(|_| decision.change(cluster).is_some()).map(|today| {
        rows.strategies.push(decision.strategies[today].clone());
        rows.spreads.push(decision.spreads[today].clone());
        rows.strategies.len() - 1
    });
    Options { varied: Varied::Strategy, rows, today }
}

/// `best`, and two numbers on either side of it that are far enough away to differ, up to the `most`.
fn around(best: u32, most: u32) -> Vec<u32> {
    let near = (best / 4).max(1);
    let far = (best / 2).max(2);
    let mut counts = vec![best.saturating_sub(far), best.saturating_sub(near), best];
    counts.extend([best + near, best + 2 * far].into_iter().filter(|&count| count <= most));
    counts.dedup();
    counts
}

async fn of_spares(cluster: &Cluster, decision: &Decision) -> Options {
    let advised = decision.change(cluster).unwrap_or(decision);
    let cluster = &cluster.pinning(None);
    let Some((best, _)) = advised.best() else { return Options::default() };
    let Some(job) = best.job(cluster) else { return Options::default() };
    let all = job.layout.groups_leaving(0);
    let today = decision.strategies[0].job(cluster).map(|today| all - today.groups);
    let mut left_out = around(all - job.groups, all - 1);
    if let Some(today) = today.filter(|today| !left_out.contains(today)) {
        left_out.insert(left_out.partition_point(|&other| other < today), today);
    }

    let samples = Samples::new(cluster, best.into(), Detail::Fine).await;
    let ensemble = Ensemble::new(&samples).await;
    let mut options = Options { varied: Varied::Spares, ..Options::default() };
    for (index, groups) in left_out.into_iter().map(|out| all - out).enumerate() {
        // What the headline rests on is not worked out again, so that the two cannot differ.
        let (report, spread) = if groups == job.groups {
            options.rows.best = Some(index);
            (best.clone(), advised.spreads[0].clone())
        } else if Some(all - groups) == today {
            options.today = Some(index);
            (decision.strategies[0].clone(), decision.spreads[0].clone())
        } else {
            let other = JobPlan { groups, ..job };
            let (mut report, spread) = ensemble.average(other, other.reserved_blocks()).await;
            lend(cluster, &mut report).await;
            (report, spread)
        };
        options.rows.strategies.push(report);
        options.rows.spreads.push(spread);
    }
    options
}

async fn of_hot_spares(cluster: &Cluster, decision: &Decision, best: &StrategyReport) -> Options {
    let Some((job, lending)) = best.performance.as_ref().and_then(|job| Some((job, job.lending?)))
    else {
        return Options::default();
    };
    let all = job.reserved_blocks;
    let mut hot = [&[0], &around(lending.hot_blocks, all)[..], &[all]].concat();
    hot.dedup();
    let rows = Decision {
        strategies: keeping_hot(cluster, best, &hot).await,
        spreads: vec![decision.spreads[0].clone(); hot.len()],
        best: hot.iter().position(|&count| count == lending.hot_blocks),
        unpinned: None,
    };
    Options { varied: Varied::HotSpares, rows, today: None }
}
