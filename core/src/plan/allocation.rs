//! The spares that a batch job needs when nothing is repaired within its allocation.

use alloc::vec::Vec;

use serde::Serialize;

use super::ranges::{Detail, Samples};
use super::{Performance, StrategyReport};
use crate::input::Input;
use crate::math::{power, search::least};
use crate::model::{Layout, Regime};
use crate::pace::pause;
use crate::scenario::{Cluster, MAX_BLOCKS};
use crate::units::Time;

/// The most rows in a table of risks.
const ROWS: u32 = 16;
/// The chance of running out for which a number of spares is given.
const ACCEPTED_RISK: f64 = 0.01;
/// The inputs that bear on what is lost within an allocation.
const CAUSES: [Input; 4] = [Input::TrayMtbf, Input::RackMtbf, Input::Drift, Input::Correlation];

/// A job of a fixed size, to which spares are added. One of several has its share of the spares to itself, and one
/// that shrinks runs out only when a zone has lost its share of the groups that may be missing.
///
/// A tray or a rack is lost within the allocation with the chance 1 − e^(−H/M). With those chances,
/// the refined model's count of blocks down is exactly the count lost by the end.
pub struct Allocation {
    samples: Samples,
    layout: Layout,
    /// The zones that one job spans, its blocks in each, and the spares that the plan holds there.
    zones: u32,
    working: u32,
    reserved: u32,
    /// The blocks of each zone by which the job may shrink.
    slack: u32,
    length: Time,
}

/// What an allocation needs. The field names are keys of the JSON report.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AllocationReport {
    /// Its length.
    pub hours: f64,
    /// The job's blocks in each zone.
    pub working_blocks: u32,
    /// The fewest spare blocks in each zone that last in 99 runs of 100, unless they would more than double the job.
    pub needed_blocks: Option<u32>,
    /// The spare blocks that the plan holds in each zone.
    pub reserved_blocks: u32,
    /// The chance that those run out.
    pub risk: f64,
}

impl Allocation {
    /// The allocation of this `length` for the `job` of `report`. Its risks are means over the ranges of `cluster`.
    pub async fn new(
        cluster: &Cluster,
        report: &StrategyReport,
        job: &Performance,
        length: Time,
    ) -> Self {
        let layout = Layout::new(cluster, &report.into());
        // The samples then lie along the rate of failures alone.
        let mut failing = cluster.clone();
        failing.ranges.retain(|&(key, _)| CAUSES.iter().any(|cause| cause.spec().key == key));
        let groups = layout.groups_leaving(job.reserved_blocks);
        let (zones, own_groups) =
            if job.regime == Regime::Several { (1, 1) } else { (cluster.hardware.zones, groups) };
        let missing = job.grows.map_or(0, |_| cluster.job.tolerated(groups * zones));
        Self {
            samples: Samples::new(&failing, report.into(), Detail::Cases).await,
            layout,
            zones,
            working: own_groups * layout.group_blocks,
            reserved: job.reserved_blocks / (groups / own_groups),
            slack: missing / zones * layout.group_blocks,
            length,
        }
    }

    /// What it needs, beside what the plan holds.
    pub async fn report(&self) -> AllocationReport {
        AllocationReport {
            hours: self.length.hours(),
            working_blocks: self.working,
            needed_blocks: self.spares_for(ACCEPTED_RISK).await,
            reserved_blocks: self.reserved,
            risk: self.risk(self.reserved).await,
        }
    }

    /// The chance that `spares` blocks in each zone run out before the end. Racks come whole, so
    /// they are rounded up to fill the last.
    pub async fn risk(&self, spares: u32) -> f64 {
        let spares = self.filling_racks(spares);
        let racks = (self.working + spares) / self.layout.blocks_per_rack;
        let mut risk = 0.0;
        for model in &self.samples.models {
            for level in model.drift.levels() {
                let lost = self.layout.blocks_lost(model, racks, self.length * level.multiplier);
                let lasts = power(lost.into_cdf().at(spares + self.slack), self.zones);
                risk += level.weight * (1.0 - lasts);
                if model.is_large() {
                    pause().await;
                }
            }
            pause().await;
        }
        (risk / self.samples.models.len() as f64).clamp(0.0, 1.0)
    }

    /// The least risk that can be told from none. Samples of ranges reach only so far into their tails.
    pub fn least_risk(&self) -> f64 {
        if self.samples.models.len() > 1 { 1e-3 } else { 1e-6 }
    }

    /// The fewest spares whose risk is at most `risk`, unless that is more than the job has blocks,
    /// or a zone can hold.
    async fn spares_for(&self, risk: f64) -> Option<u32> {
        let most = self.working.max(ROWS).min(MAX_BLOCKS - self.working);
        let spares = least(0, most, async |spares| self.risk(spares).await <= risk).await?;
        Some(self.filling_racks(spares))
    }

    /// Numbers of spares with their risks, from a near-certain shortage to under [`Self::least_risk`].
    pub async fn table(&self) -> Vec<(u32, f64)> {
        let Some(first) = self.spares_for(0.99).await else { return Vec::new() };
        let last = self.spares_for(self.least_risk()).await.unwrap_or(self.working.max(first));
        let step =
            (last - first).div_ceil(ROWS).max(1).next_multiple_of(self.layout.blocks_per_rack);
        let mut table = Vec::new();
        for spares in (first..last + step).step_by(step as usize) {
            table.push((spares, self.risk(spares).await));
        }
        table
    }

    fn filling_racks(&self, spares: u32) -> u32 {
        (self.working + spares).next_multiple_of(self.layout.blocks_per_rack) - self.working
    }
}
