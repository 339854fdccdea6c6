//! What is installed: zones of racks of trays of GPUs.

use alloc::{format, string::String};

use super::Strategy;
use crate::error::InputError;
use crate::units::format::whole;

/// The most GPUs in a cluster. Every count of them then fits a `u32` with room to spare.
pub const MAX_GPUS: f64 = 1e8;
/// The most blocks in a zone. Beyond that, one distribution of blocks down would hold the page up.
pub const MAX_BLOCKS: u32 = 2_000_000;

/// The shape and the size of a cluster.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hardware {
    /// Sparing zones (B).
    pub zones: u32,
    /// Racks in a zone (N).
    pub racks: u32,
    /// Trays in a rack (T).
    pub trays: u32,
    /// GPUs in a tray (g).
    pub gpus_per_tray: u32,
    /// GPUs that share a scale-up network, if that is not the rack.
    pub domain: Option<u32>,
}

impl Hardware {
    /// Whether its trays are those of the paper's worked example, which hold 2 GPUs.
    pub fn has_papers_trays(&self) -> bool {
        self.gpus_per_tray == 2
    }

    /// Whether its whole rack is that of the paper's worked example, which holds 36 such trays.
    pub fn has_papers_rack(&self) -> bool {
        self.trays == 36 && self.has_papers_trays()
    }

    /// GPUs in one rack.
    pub fn rack_gpus(&self) -> u32 {
        self.trays * self.gpus_per_tray
    }

    /// GPUs in the largest block that the scale-up network spans.
    pub fn widest_block(&self) -> u32 {
        self.domain.map_or(self.rack_gpus(), |domain| domain.min(self.rack_gpus()))
    }

    /// GPUs in one zone.
    pub fn zone_gpus(&self) -> f64 {
        f64::from(self.racks) * f64::from(self.rack_gpus())
    }

    /// All GPUs (B·N·T·g).
    pub fn total_gpus(&self) -> f64 {
        f64::from(self.zones) * self.zone_gpus()
    }

    /// The rule that `strategy` breaks on this rack, if any.
    pub fn misfit(&self, strategy: &Strategy) -> Option<String> {
        let rack = self.rack_gpus();
        let tray = self.gpus_per_tray;
        if strategy.block_gpus > rack {
            Some(format!("a block cannot be larger than its rack of {rack} GPUs"))
        } else if !strategy.block_gpus.is_multiple_of(tray)
            || !strategy.spare_gpus.is_multiple_of(tray)
        {
            Some(format!("block and spare GPUs must be whole trays of {tray} GPUs"))
        } else if self.racks * (rack / strategy.block_gpus) > MAX_BLOCKS {
            Some(format!("a zone holds at most {} blocks", whole(MAX_BLOCKS)))
        } else {
            None
        }
    }

    /// Whether `strategy` can be laid out on this rack.
    pub fn fits(&self, strategy: &Strategy) -> bool {
        self.misfit(strategy).is_none()
    }

    /// Refuses a `strategy` that cannot be laid out on this rack.
    pub(crate) fn check_fit(&self, strategy: &Strategy) -> Result<(), InputError> {
        self.misfit(strategy).map_or(Ok(()), |rule| Err(Strategy::error(&strategy.write(), &rule)))
    }
}
