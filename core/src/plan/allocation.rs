//! The spares that a batch job needs when nothing is repaired within its allocation.

use alloc::vec::Vec;

use super::{Performance, StrategyReport};
use crate::math::{power, search::least};
use crate::model::{ClusterModel, Layout};
use crate::pace::pause;
use crate::scenario::{Cluster, MAX_BLOCKS};
use crate::units::Time;

/// The most rows in a table of risks.
const ROWS: u32 = 16;

/// A job of a fixed size, to which spares are added.
///
/// A tray or a rack is lost within the allocation with the chance 1 − e^(−H/M). With those chances,
/// the refined model's count of blocks down is exactly the count lost by the end.
pub struct Allocation {
    model: ClusterModel,
    layout: Layout,
    /// The job's blocks in each zone.
    working: u32,
    length: Time,
}

impl Allocation {
    /// The allocation of this `length` for the `job` of `report`.
    pub fn new(
        cluster: &Cluster,
        report: &StrategyReport,
        job: &Performance,
        length: Time,
    ) -> Self {
        let layout = Layout::new(cluster, &report.into());
        Self {
            model: ClusterModel::new(cluster.clone()),
            layout,
            working: layout.blocks - job.reserved_blocks,
            length,
        }
    }

    /// The chance that `spares` blocks in each zone run out before the end. Racks come whole, so
    /// they are rounded up to fill the last.
    pub async fn risk(&self, spares: u32) -> f64 {
        let racks = (self.working + spares).div_ceil(self.layout.blocks_per_rack);
        let spares = racks * self.layout.blocks_per_rack - self.working;
        let mut risk = 0.0;
        for level in self.model.drift.levels() {
            let lost = self.layout.blocks_lost(&self.model, racks, self.length * level.multiplier);
            risk += level.weight
                * (1.0 - power(lost.into_cdf().at(spares), self.model.cluster.hardware.zones));
            pause().await;
        }
        risk.clamp(0.0, 1.0)
    }

    /// The fewest spares whose risk is at most `risk`, unless that is more than the job has blocks,
    /// or a zone can hold.
    pub async fn spares_for(&self, risk: f64) -> Option<u32> {
        let most = self.working.max(ROWS).min(MAX_BLOCKS - self.working);
        let spares = least(0, most, async |spares| self.risk(spares).await <= risk).await?;
        Some(self.filling_racks(spares))
    }

    /// Numbers of spares with their risks, from a near-certain shortage to under one in a million.
    pub async fn table(&self) -> Vec<(u32, f64)> {
        let Some(first) = self.spares_for(0.99).await else { return Vec::new() };
        let last = self.spares_for(1e-6).await.unwrap_or(self.working.max(first));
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
