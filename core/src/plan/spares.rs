//! For one strategy: how CETT depends on the spare blocks, and what other policies would cost.

use alloc::vec::Vec;

use super::{Performance, StrategyReport};
use crate::math::search;
use crate::model::{ClusterModel, Evaluation};
use crate::scenario::{Cluster, Period, Strategy};

/// The most points in a curve.
const POINTS: u32 = 120;
/// A better checkpoint period is worth pointing out when it gains this much CETT.
const NOTABLE_CETT: f64 = 0.005;

/// CETT against the spare blocks of a zone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SpareCurve {
    /// Spare blocks and CETT, were every count allowed.
    pub unconstrained: Vec<(u32, f64)>,
    /// The counts that placement allows, with their CETT. Empty if it allows all.
    pub allowed: Vec<(u32, f64)>,
}

/// The curve of `strategy`, over a range that shows the need, the choice and their surroundings.
pub fn curve(cluster: &Cluster, strategy: &Strategy, performance: &Performance) -> SpareCurve {
    let model = ClusterModel::new(cluster.clone());
    let evaluation = Evaluation::new(&model, strategy);
    let layout = evaluation.layout;
    let (needed, reserved) = (performance.needed_blocks, performance.reserved_blocks);
    let first = search::least(0, needed, &|spares| evaluation.coverage(spares) > 0.02)
        .unwrap_or(0)
        .min(reserved);
    let farthest = needed.max(reserved);
    let last = (farthest + ((farthest - first) / 2).max(8)).min(layout.blocks - 1);

    let step = (last - first).div_ceil(POINTS).max(1) as usize;
    let unconstrained =
        (first..=last).step_by(step).map(|spares| (spares, evaluation.unconstrained_cett(spares)));
    let groups = layout.groups_leaving(last).max(1)..=layout.groups_leaving(first);
    let stride = groups.clone().count().div_ceil(POINTS as usize).max(1);
    let allowed = groups
        .rev()
        .step_by(stride)
        .map(|groups| (layout.reserved_blocks(groups), evaluation.outcome(groups).cett()));
    let constrained = layout != layout.unconstrained();
    SpareCurve {
        unconstrained: unconstrained.collect(),
        allowed: allowed.filter(|&(spares, _)| constrained && spares <= last).collect(),
    }
}

/// A rule for choosing the number of spare blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// The number that gives the most goodput.
    Optimum,
    /// Enough for the blocks that are down in a zone 99% of the time.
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

/// The optimum, the 99th-percentile rule and the pinned number, if any, for `strategy`.
pub fn policies(cluster: &Cluster, strategy: &Strategy) -> Vec<PolicyResult> {
    let model = ClusterModel::new(cluster.clone());
    let evaluation = Evaluation::new(&model, strategy);
    let percentile =
        search::least(0, evaluation.layout.blocks, &|spares| evaluation.coverage(spares) >= 0.99);
    let pinned = cluster.pinned_spares.map(|spares| (Policy::Pinned, Some(spares)));
    let result = |(policy, asked)| {
        let model = model.updated(Cluster { pinned_spares: asked, ..cluster.clone() });
        PolicyResult { policy, asked, report: StrategyReport::new(&model, strategy) }
    };
    [(Policy::Optimum, None), (Policy::Percentile99, percentile)]
        .into_iter()
        .chain(pinned)
        .map(result)
        .collect()
}

/// How `strategy` would do at its best checkpoint period, if that gains over half a point of CETT.
pub fn better_period(
    cluster: &Cluster,
    strategy: &Strategy,
    performance: &Performance,
) -> Option<Performance> {
    let model = ClusterModel::new(Cluster { period: Period::Best, ..cluster.clone() });
    let better =
        StrategyReport::new(&model, strategy).performance.filter(|_| model.elastic.is_none());
    better.filter(|better| better.cett - performance.cett > NOTABLE_CETT)
}
