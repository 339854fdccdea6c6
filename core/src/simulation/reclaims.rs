//! Lent spares: those that are on their way back, and a count of those that are out.

use alloc::collections::VecDeque;

use super::health::Health;
use super::placement::Placement;
use super::setup::Setup;
use crate::model::Hot;
use crate::units::Time;

/// Spares that can stand in for one another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stock {
    /// The spare blocks of this zone.
    Blocks(u32),
    /// The spare trays of this block.
    Trays(u32),
}

/// The placement takes a spare at once. This says when the job really has it.
pub(super) struct Reclaims {
    hot: Hot,
    reclaim_time: Time,
    /// When each spare that has been asked back arrives, the earliest first.
    under_way: VecDeque<(Time, Stock)>,
}

impl Reclaims {
    /// `None` if `setup` lends nothing.
    pub(super) fn new(setup: &Setup) -> Option<Self> {
        let reclaim_time = setup.model.cluster.other_work.reclaim_time;
        setup.hot.map(|hot| Self { hot, reclaim_time, under_way: VecDeque::new() })
    }

    /// Takes one of the `idle` spares of `stock`, and asks a lent one back if there is any. Returns when it is there.
    pub(super) fn take(&mut self, stock: Stock, idle: u32, now: Time) -> Time {
        while self.under_way.front().is_some_and(|&(arrival, _)| arrival <= now) {
            self.under_way.pop_front();
        }
        let hot = match stock {
            Stock::Blocks(_) => self.hot.blocks,
            Stock::Trays(_) => self.hot.trays,
        };
        if idle > hot {
            self.under_way.push_back((now + self.reclaim_time, stock));
        }
        // The last to arrive are those that will be hot. The job waits for the one before them.
        let latest_first = self.under_way.iter().rev().filter(|&&(_, other)| other == stock);
        latest_first.map(|&(arrival, _)| arrival).nth(hot.min(idle - 1) as usize).unwrap_or(now)
    }

    /// The GPUs that are up, and neither in a job nor hot.
    pub(super) fn lent_gpus(&self, setup: &Setup, health: &Health, placement: &Placement) -> f64 {
        let hardware = &setup.model.cluster.hardware;
        let mut up = 0;
        let mut in_job = 0;
        let mut hot = 0;
        for block in 0..setup.blocks() {
            up += health.trays_up(block);
            if placement.team_of(block).is_some() {
                in_job += 1;
                hot += health.spare_trays_up(block).min(self.hot.trays);
            }
        }
        for zone in 0..hardware.zones {
            let kept = placement.pool(zone).iter().take(self.hot.blocks as usize);
            hot += kept.map(|&block| health.trays_up(block)).sum::<u32>();
        }
        // Trays that belong to no block are not simulated, and are taken to be up as often as the others.
        let share_up = f64::from(up) / f64::from(setup.blocks() * setup.layout.block_trays);
        let share_in_job =
            setup.job_share() * f64::from(in_job) / f64::from(setup.teams() * setup.team_blocks());
        hardware.total_gpus() * (share_up - share_in_job) - f64::from(hot * hardware.gpus_per_tray)
    }
}
