//! Which blocks the job holds, and each zone's pool of spares.
//!
//! The job is a set of teams, each of which needs all of its blocks or is dropped. A synchronous
//! job has teams of one block, and needs every one. Any other's are its groups, and each of several jobs is one.

use alloc::{boxed::Box, vec, vec::Vec};

use super::random::Random;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// In the job, at this slot. A team's slots are consecutive.
    Job(u32),
    /// At this index of its zone's pool.
    Pool(u32),
    Down,
}

#[derive(Default)]
struct Zone {
    pool: Vec<u32>,
    dropped_teams: Vec<u32>,
    blocks_down: u32,
}

pub(super) struct Placement {
    blocks_per_zone: u32,
    team_blocks: u32,
    places: Box<[Place]>,
    slots: Box<[u32]>,
    zones: Box<[Zone]>,
}

impl Placement {
    /// Deals the `teams` to the zones in turn, and each zone's blocks to its teams at random, as swaps would in time.
    pub(super) fn new(
        zones: u32,
        blocks_per_zone: u32,
        teams: u32,
        team_blocks: u32,
        random: &mut Random,
    ) -> Self {
        let mut placement = Self {
            blocks_per_zone,
            team_blocks,
            places: vec![Place::Down; (zones * blocks_per_zone) as usize].into(),
            slots: vec![0; (teams * team_blocks) as usize].into(),
            zones: (0..zones).map(|_| Zone::default()).collect(),
        };
        (0..zones * blocks_per_zone).for_each(|block| placement.add_to_pool(block));
        (0..teams).for_each(|team| placement.staff(team, team % zones, random));
        placement
    }

    pub(super) fn team_of(&self, block: u32) -> Option<u32> {
        if let Place::Job(slot) = self.places[block as usize] {
            Some(slot / self.team_blocks)
        } else {
            None
        }
    }

    pub(super) fn is_down(&self, block: u32) -> bool {
        self.places[block as usize] == Place::Down
    }

    /// The zone of `block`.
    pub(super) fn zone_of(&self, block: u32) -> u32 {
        block / self.blocks_per_zone
    }

    /// The blocks of `zone` that are up and in no team.
    pub(super) fn pool(&self, zone: u32) -> &[u32] {
        &self.zones[zone as usize].pool
    }

    /// The blocks that are down in the zone of `block`.
    pub(super) fn down_beside(&self, block: u32) -> u32 {
        self.zones[self.zone_of(block) as usize].blocks_down
    }

    /// The most blocks that are down in any zone.
    pub(super) fn most_down(&self) -> u32 {
        self.zones.iter().map(|zone| zone.blocks_down).max().unwrap_or(0)
    }

    /// Takes a block out of service. A spare replaces it, or else its team is dropped and returned.
    pub(super) fn lose(&mut self, block: u32, random: &mut Random) -> Option<u32> {
        let zone = self.zone_of(block);
        self.zones[zone as usize].blocks_down += 1;
        match core::mem::replace(&mut self.places[block as usize], Place::Down) {
            Place::Down => None,
            Place::Pool(index) => {
                self.take_from_pool(zone, index);
                None
            }
            Place::Job(slot) if !self.zones[zone as usize].pool.is_empty() => {
                self.fill(slot, zone, random);
                None
            }
            Place::Job(slot) => {
                let team = slot / self.team_blocks;
                for other in self.slots_of(team).filter(|&other| other != slot) {
                    self.add_to_pool(self.slots[other as usize]);
                }
                self.zones[zone as usize].dropped_teams.push(team);
                Some(team)
            }
        }
    }

    /// Returns a block to service. If that lets a dropped team come back, returns the team.
    pub(super) fn regain(&mut self, block: u32, random: &mut Random) -> Option<u32> {
        self.add_to_pool(block);
        let index = self.zone_of(block);
        let zone = &mut self.zones[index as usize];
        zone.blocks_down -= 1;
        let team = if zone.pool.len() >= self.team_blocks as usize {
            zone.dropped_teams.pop()?
        } else {
            return None;
        };
        self.staff(team, index, random);
        Some(team)
    }

    fn slots_of(&self, team: u32) -> core::ops::Range<u32> {
        team * self.team_blocks..(team + 1) * self.team_blocks
    }

    fn staff(&mut self, team: u32, zone: u32, random: &mut Random) {
        for slot in self.slots_of(team) {
            self.fill(slot, zone, random);
        }
    }

    fn fill(&mut self, slot: u32, zone: u32, random: &mut Random) {
        let index = random.below(self.zones[zone as usize].pool.len() as u32);
        let block = self.take_from_pool(zone, index);
        self.places[block as usize] = Place::Job(slot);
        self.slots[slot as usize] = block;
    }

    fn add_to_pool(&mut self, block: u32) {
        let pool = &mut self.zones[(block / self.blocks_per_zone) as usize].pool;
        self.places[block as usize] = Place::Pool(pool.len() as u32);
        pool.push(block);
    }

    fn take_from_pool(&mut self, zone: u32, index: u32) -> u32 {
        let pool = &mut self.zones[zone as usize].pool;
        let block = pool.swap_remove(index as usize);
        if let Some(&moved) = pool.get(index as usize) {
            self.places[moved as usize] = Place::Pool(index);
        }
        block
    }
}
