//! How a strategy divides a zone into blocks, and blocks into placement groups.

use core::num::NonZeroU32;

use crate::scenario::{Cluster, Hardware, Strategy};

/// The geometry of one strategy in one zone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layout {
    /// Trays in a block (K).
    pub block_trays: u32,
    /// Idle spare trays in a block (I).
    pub spare_trays: u32,
    /// Blocks in a rack (h). Leftover trays are stranded.
    pub blocks_per_rack: u32,
    /// Blocks in a zone (L).
    pub blocks: u32,
    /// Working GPUs in a block (g·(K−I)).
    pub working_gpus: u32,
    /// Blocks in a placement group (P, Eq. 6). It is 1 when there is no constraint. Each of several jobs
    /// is one group.
    pub group_blocks: u32,
    /// The GPUs of those blocks that the job uses: as many whole groups as they hold, which is more
    /// than one if a group is smaller than a block. The rest are stranded.
    pub used_gpus: u32,
    /// The GPUs of all jobs in all zones, if that is given. Those of the groups beyond that are stranded.
    pub job_size: Option<u32>,
}

impl Layout {
    /// The layout of `strategy`, which must fit the cluster's rack.
    pub fn new(cluster: &Cluster, strategy: &Strategy) -> Self {
        let hardware = &cluster.hardware;
        let block_trays = strategy.block_gpus / hardware.gpus_per_tray;
        let blocks_per_rack = hardware.trays / block_trays;
        let working_gpus = strategy.block_gpus - strategy.spare_gpus;
        let group_gpus = cluster.job.group_gpus.map_or(working_gpus, NonZeroU32::get);
        let group_blocks = group_gpus.div_ceil(working_gpus);
        let used_gpus = group_blocks * working_gpus / group_gpus * group_gpus;
        let (group_blocks, used_gpus, job_size) = match cluster.job.size {
            Some(size) if cluster.job.is_one_of_several() => {
                let all = cluster.job.count.map(|count| count.saturating_mul(size));
                (group_blocks * size.div_ceil(used_gpus), size, all)
            }
            size => (group_blocks, used_gpus, size),
        };
        Self {
            block_trays,
            spare_trays: strategy.spare_gpus / hardware.gpus_per_tray,
            blocks_per_rack,
            blocks: hardware.racks * blocks_per_rack,
            working_gpus,
            group_blocks,
            used_gpus,
            job_size,
        }
    }

    /// The same blocks for a job that may have any size.
    #[must_use]
    pub fn unconstrained(self) -> Self {
        Self { group_blocks: 1, used_gpus: self.working_gpus, job_size: None, ..self }
    }

    /// Working trays in a block (K−I).
    pub fn working_trays(&self) -> u32 {
        self.block_trays - self.spare_trays
    }

    /// The most whole groups that a zone can run while it holds at least `spare_blocks` back.
    pub fn groups_leaving(&self, spare_blocks: u32) -> u32 {
        self.blocks.saturating_sub(spare_blocks) / self.group_blocks
    }

    /// The fewest groups in each zone that hold a job of so many `gpus`.
    pub fn groups_holding(&self, hardware: &Hardware, gpus: u32) -> u32 {
        gpus.div_ceil(self.used_gpus).div_ceil(hardware.zones)
    }

    /// The job's GPUs when each zone runs `groups`.
    pub fn job_gpus(&self, hardware: &Hardware, groups: u32) -> u32 {
        (hardware.zones * groups * self.used_gpus).min(self.job_size.unwrap_or(u32::MAX))
    }

    /// Their share of all GPUs.
    pub fn job_share(&self, hardware: &Hardware, groups: u32) -> f64 {
        f64::from(self.job_gpus(hardware, groups)) / hardware.total_gpus()
    }

    /// The blocks that stay out of the job (R) when a zone runs `groups`.
    pub fn reserved_blocks(&self, groups: u32) -> u32 {
        self.blocks - groups * self.group_blocks
    }
}
