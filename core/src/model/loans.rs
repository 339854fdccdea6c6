//! Lent spares: how many GPUs other work gets, and how long the job waits to have them back.

use alloc::vec::Vec;

use super::failure_mode::odds_down;
use super::recovery::{Level, PlacedJob};
use super::{Regime, Scope};
use crate::math::{VANISHING, gamma, power};

/// The spares that are not lent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hot {
    /// Blocks in each zone (k).
    pub blocks: u32,
    /// Trays in each block of the job (t).
    pub trays: u32,
}

/// What comes of lending all but some [`Hot`] spares.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Loan {
    /// The mean GPUs that are lent.
    pub gpus: f64,
    /// The CETT that the job loses while it waits for them.
    pub cett_lost: f64,
}

/// A job that lends all but its `hot` spares, at one level of drift.
pub(super) struct Lender<'a> {
    job: &'a PlacedJob<'a>,
    regime: Regime,
    hot: Hot,
    multiplier: f64,
    /// Each kind of zone, with the number of them.
    pools: Vec<(Pool, u32)>,
}

impl<'a> Lender<'a> {
    pub fn new(job: &'a PlacedJob<'a>, level: &Level, regime: Regime, hot: Hot) -> Self {
        let layout = job.layout;
        let team_blocks = regime.team_blocks(layout.group_blocks);
        let pool = |groups: u32| {
            Pool::new(level, layout.blocks, groups * layout.group_blocks, team_blocks, hot.blocks)
        };
        let pools = job.zones().map(|(groups, zones)| (pool(groups), zones)).collect();
        Self { job, regime, hot, multiplier: level.drift.multiplier, pools }
    }

    /// The GPUs that are up, and neither in the job nor hot.
    pub fn lent_gpus(&self) -> f64 {
        let PlacedJob { model, layout, groups, .. } = *self.job;
        let hardware = &model.cluster.hardware;
        let [tray_odds, rack_odds] = [Scope::Tray, Scope::Rack]
            .map(|scope| odds_down(&model.failure_modes, scope) * self.multiplier);
        let spare_gpus = |most: u32| {
            let trays = layout
                .spare_trays_up(tray_odds)
                .map(|(up, chance)| chance * f64::from(up.min(most)));
            trays.sum::<f64>() * f64::from(hardware.gpus_per_tray)
        };
        let in_job = self.total(|pool| pool.in_job);
        let up = hardware.total_gpus() / ((1.0 + tray_odds) * (1.0 + rack_odds));
        let working =
            f64::from(layout.job_gpus(hardware, groups)) * in_job / self.total(|pool| pool.wanted);
        let hot_block = f64::from(layout.working_gpus) + spare_gpus(layout.spare_trays);
        let hot = self.total(|pool| pool.hot) * hot_block + in_job * spare_gpus(self.hot.trays);
        (up - working - hot).max(0.0)
    }

    /// The share of its training that the job keeps.
    ///
    /// When a hot spare is used, a lent one is reclaimed in its place, if there is any. The job
    /// waits only while more are on their way than it keeps hot.
    pub fn kept(&self) -> f64 {
        let PlacedJob { model, layout, .. } = *self.job;
        let reclaim_time = model.cluster.other_work.reclaim_time;
        let wear = layout.wear(model, self.multiplier);
        let has_trays = if self.hot.trays < layout.spare_trays {
            1.0 - gamma::cdf(f64::from(self.hot.trays + 1), wear.swapped * reclaim_time)
        } else {
            1.0
        };
        let late = |blocks: f64| {
            layout.losses(model, &wear, blocks, reclaim_time).into_cdf().batches_over(
                self.hot.blocks as i32,
                1,
                u32::MAX,
            )
        };
        if self.regime.has_independent_groups() {
            let waiting = self.total(|pool| pool.is_lending * late(pool.in_job).mean());
            let share = waiting * f64::from(layout.group_blocks)
                / self.total(|pool| pool.in_job).max(VANISHING);
            return libm::exp(-share) * power(has_trays, layout.group_blocks);
        }
        // Several jobs are independent, so all zones are alike here.
        let (pool, zones) = &self.pools[0];
        let (blocks, is_lending) = match self.regime {
            Regime::Synchronous => (pool.wanted, pool.is_lending / pool.is_full.max(VANISHING)),
            _ => (pool.in_job, pool.is_lending),
        };
        let waits = is_lending * (1.0 - late(blocks).into_cdf().at(0));
        power((1.0 - waits) * libm::pow(has_trays, blocks), *zones)
    }

    /// The sum of something over all zones.
    fn total(&self, of: impl Fn(&Pool) -> f64) -> f64 {
        self.pools.iter().map(|(pool, zones)| of(pool) * f64::from(*zones)).sum()
    }
}

/// One zone's working blocks, on average.
#[derive(Default)]
struct Pool {
    /// Those that the job wants, and those that it has.
    wanted: f64,
    in_job: f64,
    /// Those that are kept hot.
    hot: f64,
    /// The chance that the job has all that it wants.
    is_full: f64,
    /// The chance that any is lent.
    is_lending: f64,
}

impl Pool {
    /// Of a zone's `installed` blocks, the job wants so many `blocks`, and gives them up in teams.
    fn new(level: &Level, installed: u32, blocks: u32, team_blocks: u32, hot: u32) -> Self {
        let mut pool = Self {
            wanted: blocks.into(),
            is_full: level.down.at(installed - blocks),
            ..Self::default()
        };
        for (down, chance) in level.down.iter() {
            let up = installed.saturating_sub(down);
            let in_job = blocks.min(up - up % team_blocks);
            pool.in_job += chance * f64::from(in_job);
            pool.hot += chance * f64::from(hot.min(up - in_job));
            pool.is_lending += if up - in_job > hot { chance } else { 0.0 };
        }
        pool
    }
}
