//! How many blocks are down, and how often working ones fail.

use super::failure_mode::odds_down;
use super::{ClusterModel, Layout, Scope};
use crate::math::{Counts, Precision};
use crate::scenario::Model;
use crate::units::{Rate, Time};

/// The rates of one working block's lasting failures.
pub(super) struct Wear {
    /// Those that take it down (κ).
    pub lost: Rate,
    /// The part of those that are its rack's.
    pub with_rack: Rate,
    /// Those that one of its spare trays covers.
    pub swapped: Rate,
}

impl Layout {
    /// The distribution of the blocks that are down in one zone, with failure rates times `multiplier`.
    ///
    /// In the paper (Eq. 3 and 4), blocks are independent, and one lasts
    /// ξ = MTTR·(∏ₙ₌₀..ᴵ (1 + `M_T`/(MTTR·(K−n))) − 1) until it has lost I+1 trays.
    /// In the refined model, a block is down while its rack is, or more than I of its trays are.
    pub fn blocks_down(&self, model: &ClusterModel, multiplier: f64) -> Counts {
        let tray_odds = odds_down(&model.failure_modes, Scope::Tray) * multiplier;
        let rack_odds = odds_down(&model.failure_modes, Scope::Rack) * multiplier;
        match model.cluster.model {
            Model::Paper => Counts::binomial(self.blocks, rack_odds + self.papers_odds(tray_odds)),
            Model::Refined => {
                self.refined_down(model, model.cluster.hardware.racks, tray_odds, rack_odds)
            }
        }
    }

    /// The odds that a block is down for its trays, in the paper: MTTR/ξ.
    fn papers_odds(&self, tray_odds: f64) -> f64 {
        // The product less 1, kept in that form so that nothing cancels.
        let lifetime = (0..=self.spare_trays).fold(0.0, |excess: f64, lost| {
            let term = 1.0 / (tray_odds * f64::from(self.block_trays - lost));
            if excess == 0.0 { term } else { excess + term * (1.0 + excess) }
        });
        1.0 / lifetime
    }

    /// What lasting failures do to one working block, with their rates times `multiplier`.
    ///
    /// It has no spare tray left with the chance b, and is so lost at the rate κ = 1/`M_R` + b(K−I)/`M_T`.
    pub(super) fn wear(&self, model: &ClusterModel, multiplier: f64) -> Wear {
        let [tray_odds, rack_odds] = [Scope::Tray, Scope::Rack]
            .map(|scope| odds_down(&model.failure_modes, scope) * multiplier);
        let of_trays = tray_odds * f64::from(self.working_trays());
        let fatal = match model.cluster.model {
            Model::Paper => self.papers_odds(tray_odds).min(of_trays),
            Model::Refined => {
                of_trays * self.spare_trays_up(tray_odds).last().map_or(1.0, |(_, chance)| chance)
            }
        };
        let repairs = Rate::every(model.cluster.failures.repair_time);
        Wear {
            lost: repairs * (rack_odds + fatal),
            with_rack: repairs * rack_odds,
            swapped: repairs * (of_trays - fatal),
        }
    }

    /// The distribution of the losses that so many working `blocks` of a zone suffer within `time`, at this `wear`.
    pub(super) fn losses(
        &self,
        model: &ClusterModel,
        wear: &Wear,
        blocks: f64,
        time: Time,
    ) -> Counts {
        let exposure = time * (blocks / f64::from(self.blocks));
        match model.cluster.model {
            Model::Paper => Counts::binomial(self.blocks, libm::expm1(wear.lost * exposure)),
            Model::Refined => {
                let of_rack = wear.with_rack * exposure;
                let [rack_odds, block_odds] =
                    [of_rack, wear.lost * exposure - of_rack].map(libm::expm1);
                Counts::grouped(
                    model.cluster.hardware.racks,
                    self.blocks_per_rack,
                    rack_odds,
                    block_odds,
                    Precision::FULL,
                )
            }
        }
    }

    /// The spare trays that a working block has up, from all down to none, each with its chance.
    pub(super) fn spare_trays_up(&self, tray_odds: f64) -> impl Iterator<Item = (u32, f64)> {
        // Logarithms keep a large block from overflowing.
        let logs = (0..=self.spare_trays).scan(0.0, move |log: &mut f64, down| {
            let own = *log;
            *log += libm::log(tray_odds * f64::from(self.block_trays - down) / f64::from(down + 1));
            Some(own)
        });
        let peak = logs.clone().fold(0.0, f64::max);
        let weights = logs.map(move |log| libm::exp(log - peak));
        let total: f64 = weights.clone().sum();
        (0..=self.spare_trays).rev().zip(weights.map(move |weight| weight / total))
    }

    /// About the odds that one block is down, at the mean level of drift.
    pub fn block_odds(&self, model: &ClusterModel) -> f64 {
        let levels = model.drift.levels().iter();
        let multiplier: f64 = levels.map(|level| level.weight * level.multiplier).sum();
        let odds = |scope: Scope| odds_down(&model.failure_modes, scope) * multiplier;
        odds(Scope::Rack)
            + Counts::binomial(self.block_trays, odds(Scope::Tray)).odds_above(self.spare_trays)
    }

    /// The shares of all racks and of all trays that are in repair, at the mean level of drift.
    pub fn in_repair(model: &ClusterModel) -> [f64; 2] {
        [Scope::Rack, Scope::Tray]
            .map(|scope| 1.0 / (1.0 + 1.0 / odds_down(&model.failure_modes, scope)))
    }

    /// The distribution of the blocks of so many `racks` that are lost within `time`, with no repairs.
    pub fn blocks_lost(&self, model: &ClusterModel, racks: u32, time: Time) -> Counts {
        let odds = |scope: Scope| {
            let lasting = model
                .failure_modes
                .iter()
                .filter(|mode| mode.scope == scope && mode.repair_time.is_some());
            libm::expm1(lasting.map(|mode| mode.rate).sum::<Rate>() * time)
        };
        self.refined_down(model, racks, odds(Scope::Tray), odds(Scope::Rack))
    }

    fn refined_down(
        &self,
        model: &ClusterModel,
        racks: u32,
        tray_odds: f64,
        rack_odds: f64,
    ) -> Counts {
        let block_odds = Counts::binomial(self.block_trays, tray_odds).odds_above(self.spare_trays);
        let precision =
            if model.drift.shape().is_some() { Precision::ROUGH } else { Precision::FULL };
        Counts::grouped(racks, self.blocks_per_rack, rack_odds, block_odds, precision)
    }

    /// How often a failure hits one of `active` working blocks of a zone. Idle trays do not count,
    /// nor do crashes of the whole job.
    ///
    /// The paper counts a rack failure once for each block. The refined model counts it once,
    /// unless the rack holds none of the blocks, which are taken to be scattered at random.
    pub fn failure_rate(&self, model: &ClusterModel, active: u32) -> Rate {
        let racks = match model.cluster.model {
            Model::Paper => f64::from(active),
            Model::Refined => {
                let others = self.blocks - active;
                let idle: f64 = if others < self.blocks_per_rack {
                    0.0
                } else {
                    (0..self.blocks_per_rack)
                        .map(|i| f64::from(others - i) / f64::from(self.blocks - i))
                        .product()
                };
                f64::from(model.cluster.hardware.racks) * (1.0 - idle)
            }
        };
        let trays = f64::from(active) * f64::from(self.working_trays());
        let mut rate = Rate::ZERO;
        for mode in &model.failure_modes {
            let exposed = match mode.scope {
                Scope::Tray => trays,
                Scope::Rack => racks,
                Scope::Job => 0.0,
            };
            rate = rate + mode.rate * exposed;
        }
        rate
    }
}
