//! A quick decision for a cluster that differs a little from one that has been decided.

use alloc::vec::Vec;

use super::choosing::add_new;
use super::contenders::{leader, winner};
use super::lending::lend;
use super::ranges::{Detail, Ensemble, Samples};
use super::{Decision, StrategyReport};
use crate::model::ClusterModel;
use crate::pace::Pace;
use crate::scenario::{Cluster, Strategy};

/// A runner-up that is within this share of today's best is tried again. One further behind wins
/// only after a large change, and then at the central values too.
const IN_REACH: f64 = 0.02;

/// The best strategy of `cluster` and its mean results, unless none trains.
///
/// Over ranges it weighs only `today`'s best, a close runner-up and the winner at the central values,
/// and not on the finest samples. So compare it with another estimate, and not with a decision.
pub async fn estimate(cluster: &Cluster, today: &Decision) -> Option<StrategyReport> {
    if !cluster.has_ranges() {
        let decision = Decision::as_given(cluster, &Pace::default()).await;
        return decision.best().map(|(best, _)| best.clone());
    }
    let leaders = today.ranking().into_iter().take(2).map(|index| &today.strategies[index]);
    let mut rivals: Vec<Strategy> = leaders
        .filter(|report| report.goodput() >= today.goodput() * (1.0 - IN_REACH))
        .map(Strategy::from)
        .collect();
    if cluster.has_rivals() {
        add_new(
            &mut rivals,
            winner(&ClusterModel::new(cluster.steady()).rough()).await.as_ref().map(Strategy::from),
        );
    }
    let mut reports = Vec::new();
    for strategy in rivals {
        let samples = Samples::new(cluster, strategy, Detail::Usual).await;
        let ensemble = Ensemble::new(&samples).await;
        if let Some(best) = ensemble.best_job().await {
            reports.push(ensemble.average(best.place, best.place.reserved_blocks()).await.0);
        }
    }
    let mut best = reports.swap_remove(leader(&reports)?);
    lend(cluster, &mut best).await;
    Some(best)
}
