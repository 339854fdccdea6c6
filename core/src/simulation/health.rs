//! The state of every tray, block and rack.

use alloc::{boxed::Box, vec};
use core::ops::Range;

use super::setup::Setup;
use super::unit::Unit;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tray {
    Working,
    Spare,
    Down,
}

/// Trays are numbered block by block, and blocks rack by rack.
pub(super) struct Health {
    block_trays: u32,
    spare_trays: u32,
    blocks_per_rack: u32,
    trays: Box<[Tray]>,
    trays_down: Box<[u16]>,
    rack_down: Box<[bool]>,
}

impl Health {
    pub(super) fn new(setup: &Setup) -> Self {
        let block_trays = setup.layout.block_trays;
        let spare_trays = setup.layout.spare_trays;
        let mut block = vec![Tray::Working; block_trays as usize];
        block[..spare_trays as usize].fill(Tray::Spare);
        let blocks = setup.blocks() as usize;
        Self {
            block_trays,
            spare_trays,
            blocks_per_rack: setup.blocks_per_rack(),
            trays: block.repeat(blocks).into(),
            trays_down: vec![0; blocks].into(),
            rack_down: vec![false; blocks / setup.blocks_per_rack() as usize].into(),
        }
    }

    /// The blocks that `unit` belongs to or holds.
    pub(super) fn blocks_of(&self, unit: Unit) -> Range<u32> {
        let (first, count) = match unit {
            Unit::Tray(tray) => (tray / self.block_trays, 1),
            Unit::Rack(rack) => (rack * self.blocks_per_rack, self.blocks_per_rack),
        };
        first..first + count
    }

    pub(super) fn is_down(&self, unit: Unit) -> bool {
        match unit {
            Unit::Tray(tray) => self.trays[tray as usize] == Tray::Down,
            Unit::Rack(rack) => self.rack_down[rack as usize],
        }
    }

    pub(super) fn is_spare_tray(&self, unit: Unit) -> bool {
        matches!(unit, Unit::Tray(tray) if self.trays[tray as usize] == Tray::Spare)
    }

    /// Whether the block's rack is up, and it has its full number of working trays.
    pub(super) fn is_usable(&self, block: u32) -> bool {
        u32::from(self.trays_down[block as usize]) <= self.spare_trays
            && !self.rack_down[(block / self.blocks_per_rack) as usize]
    }

    /// The trays of `block` that could do any work.
    pub(super) fn trays_up(&self, block: u32) -> u32 {
        if self.rack_down[(block / self.blocks_per_rack) as usize] {
            0
        } else {
            self.block_trays - u32::from(self.trays_down[block as usize])
        }
    }

    /// Those of them beyond its working trays.
    pub(super) fn spare_trays_up(&self, block: u32) -> u32 {
        self.trays_up(block).saturating_sub(self.block_trays - self.spare_trays)
    }

    pub(super) fn has_trays_down(&self, block: u32) -> bool {
        self.trays_down[block as usize] > 0
    }

    /// Takes `unit` down. A spare tray of the same block, if there is one, replaces a working tray.
    pub(super) fn fail(&mut self, unit: Unit) {
        match unit {
            Unit::Rack(rack) => self.rack_down[rack as usize] = true,
            Unit::Tray(tray) => {
                let block = tray / self.block_trays;
                let has_spare = u32::from(self.trays_down[block as usize]) < self.spare_trays;
                self.trays_down[block as usize] += 1;
                if core::mem::replace(&mut self.trays[tray as usize], Tray::Down) == Tray::Working
                    && has_spare
                {
                    let trays = &mut self.trays[(block * self.block_trays) as usize..]
                        [..self.block_trays as usize];
                    if let Some(spare) = trays.iter_mut().find(|tray| **tray == Tray::Spare) {
                        *spare = Tray::Working;
                    }
                }
            }
        }
    }

    pub(super) fn repair(&mut self, unit: Unit) {
        match unit {
            Unit::Rack(rack) => self.rack_down[rack as usize] = false,
            Unit::Tray(tray) => {
                let down = &mut self.trays_down[(tray / self.block_trays) as usize];
                self.trays[tray as usize] =
                    if u32::from(*down) > self.spare_trays { Tray::Working } else { Tray::Spare };
                *down -= 1;
            }
        }
    }

    /// Repairs everything that is down in a block that has a rack of its own.
    pub(super) fn restore(&mut self, block: u32) {
        self.repair(Unit::Rack(block));
        for tray in (block * self.block_trays..(block + 1) * self.block_trays).map(Unit::Tray) {
            if self.is_down(tray) {
                self.repair(tray);
            }
        }
    }
}
