//! What other rules for choosing the spare blocks would cost.

use alloc::vec::Vec;

use super::lending::lend;
use super::ranges::{Detail, Ensemble, Samples};
use super::{Decision, StrategyReport, decide_for};
use crate::math::mean;
use crate::math::search::least;
use crate::scenario::{Cluster, Strategy};

/// A rule for choosing the number of spare blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// The best strategy, with the number that gives it the most goodput.
    BestPlan,
    /// The number that gives another strategy the most.
    Optimum,
    /// Enough for the blocks that the model has down in a zone 99% of the time.
    Percentile99,
    /// The number that the user pinned.
    Pinned,
}

/// What a policy holds back, and what comes of it.
#[derive(Clone, Debug, PartialEq)]
pub struct PolicyResult {
    /// The rule.
    pub policy: Policy,
    /// The spare blocks that it asks for. Placement may round them up.
    pub asked: Option<u32>,
    /// The result.
    pub report: StrategyReport,
}

/// The best plan with nothing pinned, against which the others are priced; then the
/// optimum, the 99th-percentile rule and the pinned number for `strategy`; and the pinned number for the best plan's.
pub async fn policies(
    cluster: &Cluster,
    decision: &Decision,
    strategy: &Strategy,
) -> Vec<PolicyResult> {
    let unpinned = decision.unpinned.as_deref().unwrap_or(decision);
    let report = match unpinned.best() {
        Some((best, _)) => best.clone(),
        None => decide_for(&cluster.pinning(None), strategy).await,
    };
    let best = Strategy::from(&report);
    let pinned = cluster.pinned_spares;
    let mut results = alloc::vec![PolicyResult { policy: Policy::BestPlan, asked: None, report }];
    for (is_shown, policy, strategy, asked) in [
        (best != *strategy, Policy::Optimum, strategy, None),
        (true, Policy::Percentile99, strategy, Some(covering(cluster, strategy, 0.99).await)),
        (pinned.is_some(), Policy::Pinned, strategy, pinned),
        (pinned.is_some() && best != *strategy, Policy::Pinned, &best, pinned),
    ] {
        if is_shown {
            // A result that the plan has is not worked out again, so that the two cannot differ.
            let planned = match policy {
                Policy::Pinned => &decision.strategies[..],
                Policy::Optimum => &unpinned.strategies,
                _ => &[],
            };
            let known = planned.iter().find(|&report| Strategy::from(report) == *strategy);
            let report = match known {
                Some(report) => report.clone(),
                None => holding(cluster, strategy, asked).await,
            };
            results.push(PolicyResult { policy, asked, report });
        }
    }
    results
}

/// The row of `strategy` with these `spares`, or with the best number.
async fn holding(cluster: &Cluster, strategy: &Strategy, spares: Option<u32>) -> StrategyReport {
    let mut report = decide_for(&cluster.pinning(spares), strategy).await;
    lend(cluster, &mut report).await;
    report
}

/// The fewest spare blocks that cover a zone for `share` of the time, on average over the ranges.
async fn covering(cluster: &Cluster, strategy: &Strategy, share: f64) -> u32 {
    let samples = Samples::new(cluster, *strategy, Detail::Usual).await;
    let ensemble = Ensemble::new(&samples).await;
    let blocks = ensemble.central.layout.blocks;
    let coverage =
        async |spares: u32| mean(&ensemble.values(|evaluation| evaluation.coverage(spares)).await);
    least(0, blocks, async |spares| coverage(spares).await >= share).await.unwrap_or(blocks)
}
