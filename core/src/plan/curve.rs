//! For one strategy: how CETT depends on the spare blocks.

use alloc::vec::Vec;

use super::StrategyReport;
use super::ranges::{Detail, Ensemble, Samples};
use crate::math::Band;
use crate::math::search::least;
use crate::model::{JobPlan, Layout};
use crate::pace::pause;
use crate::scenario::Cluster;

/// The most points in a curve, which is about one for every five pixels of its chart.
const POINTS: u32 = 120;
/// The most over ranges, where each point costs hundreds of samples and the curve is smooth.
const RANGED_POINTS: u32 = 24;
/// The curve starts where the spares suffice for this share of the time. Before that, it lies on its axis.
const LEAST_COVERAGE: f64 = 0.02;

/// CETT against the spare blocks of a zone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SpareCurve {
    /// Spare blocks and CETT, were every count allowed.
    pub unconstrained: Vec<(u32, Band)>,
    /// The counts that placement allows, with their CETT. Empty if it allows all.
    pub allowed: Vec<(u32, Band)>,
}

impl SpareCurve {
    /// The curve of the strategy of `report`, over a stretch that shows the need, the choice and their
    /// surroundings. Over ranges, every point keeps the report's periods. It is empty if that cannot run,
    /// or the job's given size leaves no choice.
    pub async fn new(cluster: &Cluster, report: &StrategyReport) -> Self {
        let (Some(planned), Some(performance)) = (report.job(cluster), &report.performance) else {
            return Self::default();
        };
        if cluster.job.size.is_some() {
            return Self::default();
        }
        let samples = Samples::new(cluster, report.into(), Detail::Cases).await;
        let ensemble = Ensemble::new(&samples).await;
        let central = &ensemble.central;
        let layout = planned.layout;
        let is_visible = async |spares: u32| central.coverage(spares) > LEAST_COVERAGE;
        let visible = least(0, performance.needed_blocks, is_visible).await.unwrap_or(0);
        let first = visible.min(performance.reserved_blocks);
        let farthest = performance.needed_blocks.max(performance.reserved_blocks);
        let last = (farthest + ((farthest - first) / 2).max(8)).min(layout.blocks - 1);

        let cett = async |layout: Layout, groups: u32| {
            pause().await;
            let job = if cluster.has_ranges() {
                JobPlan { layout, groups, ..planned }
            } else {
                central.job(layout, groups, planned.regime)
            };
            Band::of(ensemble.values(|evaluation| evaluation.outcome(&job).cett()).await)
        };
        let most = if cluster.has_ranges() { RANGED_POINTS } else { POINTS };
        let mut curve = Self::default();
        for spares in (first..=last).step_by((last - first).div_ceil(most).max(1) as usize) {
            curve
                .unconstrained
                .push((spares, cett(layout.unconstrained(), layout.blocks - spares).await));
        }
        if layout != layout.unconstrained() {
            let groups = layout.groups_leaving(last).max(1)..=layout.groups_leaving(first);
            let stride = groups.clone().count().div_ceil(most as usize).max(1);
            for groups in groups
                .rev()
                .step_by(stride)
                .filter(|&groups| layout.reserved_blocks(groups) <= last)
            {
                curve.allowed.push((layout.reserved_blocks(groups), cett(layout, groups).await));
            }
        }
        curve
    }
}
