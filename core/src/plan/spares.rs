//! For one strategy: how CETT depends on the spare blocks, and what other policies would cost.

use alloc::vec::Vec;

use super::{Performance, Plan, StrategyReport};
use crate::input::{Input, Value};
use crate::math::search;
use crate::model::{ClusterModel, Evaluation};
use crate::scenario::{Cluster, Period, Strategy};
use crate::units::Mtbf;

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
    /// The best strategy, with the number that gives it the most goodput.
    BestPlan,
    /// The number that gives another strategy the most.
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

/// The best plan with nothing pinned, against which the others are priced; then the optimum, the
/// 99th-percentile rule and the pinned number for `strategy`; and the pinned number for the best plan's.
pub fn policies(cluster: &Cluster, plan: &Plan, strategy: &Strategy) -> Vec<PolicyResult> {
    let model = ClusterModel::new(cluster.clone());
    let evaluation = Evaluation::new(&model, strategy);
    let percentile =
        search::least(0, evaluation.layout.blocks, &|spares| evaluation.coverage(spares) >= 0.99);
    let unpinned = cluster
        .pinned_spares
        .map(|_| Plan::from(&Cluster { pinned_spares: None, ..cluster.clone() }));
    let best = unpinned.as_ref().unwrap_or(plan).best().map_or(*strategy, |(best, _)| best.into());
    let is_other = best != *strategy;
    let rows = [
        (true, Policy::BestPlan, &best, None),
        (is_other, Policy::Optimum, strategy, None),
        (true, Policy::Percentile99, strategy, percentile),
        (cluster.pinned_spares.is_some(), Policy::Pinned, strategy, cluster.pinned_spares),
        (cluster.pinned_spares.is_some() && is_other, Policy::Pinned, &best, cluster.pinned_spares),
    ];
    let result = |(_, policy, strategy, asked): (bool, Policy, &Strategy, Option<u32>)| {
        let model = model.updated(Cluster { pinned_spares: asked, ..cluster.clone() });
        PolicyResult { policy, asked, report: StrategyReport::new(&model, strategy) }
    };
    rows.into_iter().filter(|&(is_shown, ..)| is_shown).map(result).collect()
}

/// How `strategy` would do with the best checkpoint period for each tier. `None` if it cannot run,
/// or is an elastic job that nothing rolls back, for which no period is too long.
pub fn at_best_periods(cluster: &Cluster, strategy: &Strategy) -> Option<Performance> {
    let durable_period = cluster.durable_period.map(|_| Period::Best);
    let model =
        ClusterModel::new(Cluster { period: Period::Best, durable_period, ..cluster.clone() });
    StrategyReport::new(&model, strategy)
        .performance
        .filter(|best| !best.elastic || cluster.job_mtbf != Mtbf::Never)
}

/// The same, if that gains over half a point of CETT on its `performance`.
pub fn better_period(
    cluster: &Cluster,
    strategy: &Strategy,
    performance: &Performance,
) -> Option<Performance> {
    at_best_periods(cluster, strategy)
        .filter(|better| better.cett - performance.cett > NOTABLE_CETT)
}

/// The value that the plan's `job` has for an `input` that is left at `auto`, if the plan decides it.
pub fn chosen_value(input: Input, job: &Performance) -> Option<Value> {
    match input {
        Input::SpareBlocks => Some(job.reserved_blocks.into()),
        Input::Checkpoint => Some(input.near(job.checkpoint_period, 3).1),
        Input::DurableCheckpoint => job.durable_period.map(|period| input.near(period, 4).1),
        _ => None,
    }
}
