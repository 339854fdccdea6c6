//! For one strategy: how CETT depends on the spare blocks.

use alloc::vec::Vec;

use super::Performance;
use super::ranges::{Detail, Ensemble, Samples};
use crate::math::{Band, search};
use crate::model::{JobPlan, Layout, Schedule};
use crate::pace::pause;
use crate::scenario::{Cluster, Strategy};

/// The most points in a curve, and in one over ranges.
const POINTS: u32 = 120;
const RANGED_POINTS: u32 = 40;

/// CETT against the spare blocks of a zone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SpareCurve {
    /// Spare blocks and CETT, were every count allowed.
    pub unconstrained: Vec<(u32, Band)>,
    /// The counts that placement allows, with their CETT. Empty if it allows all.
    pub allowed: Vec<(u32, Band)>,
}

impl SpareCurve {
    /// The curve of `strategy`, over a stretch that shows the need, the choice and their surroundings.
    /// Over ranges, every point keeps the periods of `performance`.
    pub async fn new(cluster: &Cluster, strategy: &Strategy, performance: &Performance) -> Self {
        let samples = Samples::new(cluster, *strategy, Detail::Usual).await;
        let ensemble = Ensemble::new(&samples).await;
        let (central, layout) = (&ensemble.central, ensemble.central.layout);
        let (needed, reserved) = (performance.needed_blocks, performance.reserved_blocks);
        let first = search::least(0, needed, &|spares| central.coverage(spares) > 0.02)
            .unwrap_or(0)
            .min(reserved);
        let farthest = needed.max(reserved);
        let last = (farthest + ((farthest - first) / 2).max(8)).min(layout.blocks - 1);

        let period = performance.checkpoint_period;
        let saves =
            performance.durable_period.map_or(1, |durable| libm::round(durable / period) as u32);
        let cett = async |layout: Layout, groups: u32| {
            pause().await;
            let job = JobPlan {
                layout,
                groups,
                schedule: Schedule { period, saves },
                is_synchronous: false,
            };
            if cluster.has_ranges() {
                Band::of(ensemble.values(&|evaluation| evaluation.cett_of(&job)).await)
            } else {
                Band::exact(central.cett_at(&layout, groups))
            }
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
