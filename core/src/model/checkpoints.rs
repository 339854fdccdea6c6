//! A job's checkpoints, in one tier or two: what a schedule costs, and which is chosen.

use super::recovery::{longest_period, shortest_period};
use super::tiers::TwoTiers;
use super::{DurableTier, RecoveryCosts, Schedule, TimeShares};
use crate::math::search::climb;
use crate::scenario::{Cluster, Period};
use crate::units::{Rate, Time};

/// Keeps a period clear of the point at which it would round to another number of saves.
const CLEARANCE: f64 = 1e-6;

/// How a job saves and recovers.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoints {
    /// The only tier, or the fast one.
    pub fast: RecoveryCosts,
    /// The durable tier, if there is one.
    pub durable: Option<DurableTier>,
    period: Period,
    durable_period: Option<Period>,
    shortest: Time,
}

impl Checkpoints {
    /// Those of `cluster`.
    pub fn new(cluster: &Cluster) -> Self {
        Self {
            fast: RecoveryCosts {
                model: cluster.model,
                save_time: cluster.save_time,
                detect_time: cluster.detect_time,
                restart_time: cluster.restart_time,
            },
            durable: cluster.durable_period.map(|_| DurableTier {
                save_time: cluster.durable_save_time,
                restart_time: cluster.durable_restart_time,
                share: cluster.durable_share,
            }),
            period: cluster.period,
            durable_period: cluster.durable_period,
            shortest: shortest_period(cluster),
        }
    }

    fn tiers(&self, rate: Rate) -> Option<TwoTiers> {
        self.durable.as_ref().map(|durable| TwoTiers::new(&self.fast, durable, rate))
    }

    /// How the time of an unblocked job divides when it is interrupted at `rate`.
    pub fn shares(&self, rate: Rate, schedule: Schedule) -> TimeShares {
        match self.tiers(rate) {
            Some(tiers) => tiers.shares(schedule),
            None => self.fast.shares(rate, schedule.period),
        }
    }

    /// The training share of [`Self::shares`] alone, which is all that a search needs.
    #[inline(always)]
    pub fn training(&self, rate: Rate, schedule: Schedule) -> f64 {
        match &self.durable {
            Some(durable) => TwoTiers::new(&self.fast, durable, rate).training(schedule),
            None => self.fast.training(rate, schedule.period),
        }
    }

    /// The schedule, if no period is left open.
    pub(super) fn given(&self) -> Option<Schedule> {
        (self.period != Period::Best && self.durable_period != Some(Period::Best))
            .then(|| self.schedule(Rate::ZERO))
    }

    /// The periods as they are given, with the best at `rate` for those that are not.
    pub fn schedule(&self, rate: Rate) -> Schedule {
        let Some((durable_period, tier)) = self.durable_period.zip(self.durable) else {
            let period = match self.period {
                Period::Fixed(period) => period,
                Period::Best => self.fast.best_period(rate, self.shortest),
            };
            return Schedule { period, saves: 1 };
        };
        match (self.period, durable_period) {
            (Period::Fixed(period), Period::Fixed(durable)) => {
                Schedule { period, saves: nearest_count(durable / period) }
            }
            _ => self.search(&TwoTiers::new(&self.fast, &tier, rate), durable_period),
        }
    }

    /// The period nearest to `period` that the search may choose.
    pub fn allowed(&self, period: Time) -> Time {
        let longest = match self.durable_period {
            Some(Period::Fixed(durable)) => durable,
            Some(Period::Best) | None => longest_period(),
        };
        period.min(longest).max(self.shortest)
    }

    /// The periods as they are given, with those of `chosen` for those that are not.
    pub fn following(&self, chosen: Schedule) -> Schedule {
        let period = match self.period {
            Period::Fixed(period) => period,
            Period::Best => chosen.period.max(self.shortest),
        };
        let saves = match self.durable_period {
            Some(Period::Fixed(durable)) => nearest_count(durable / period),
            Some(Period::Best) => chosen.saves.min(nearest_count(longest_period() / period)),
            None => 1,
        };
        Schedule { period, saves }
    }

    /// Tries numbers of saves around the first-order best, each with its own best period.
    fn search(&self, tiers: &TwoTiers, durable_period: Period) -> Schedule {
        let [rough_fast, rough_durable] = tiers.rough_periods();
        let (fast, shortest) = match self.period {
            Period::Fixed(period) => (period, period),
            Period::Best => (longest_period().min(rough_fast).max(self.shortest), self.shortest),
        };
        let (durable, longest) = match durable_period {
            Period::Fixed(period) => (period, period),
            Period::Best => (longest_period().min(rough_durable), longest_period()),
        };
        let with = |saves: u32| {
            let count = f64::from(saves);
            let period = match (self.period, durable_period) {
                (Period::Fixed(period), _) => period,
                (Period::Best, Period::Best) => {
                    (longest / count).min(tiers.best_period(saves)).max(shortest)
                }
                (Period::Best, Period::Fixed(given)) => {
                    let low = given / (count + 0.5) * (1.0 + CLEARANCE);
                    let high = (given / (count - 0.5) * (1.0 - CLEARANCE)).min(given);
                    high.min(tiers.best_period(saves)).max(low).max(shortest)
                }
            };
            Schedule { period, saves }
        };
        let most = nearest_count(longest / shortest);
        with(climb(nearest_count(durable / fast).min(most), most, &|saves| {
            tiers.training(with(saves))
        }))
    }
}

fn nearest_count(ratio: f64) -> u32 {
    (libm::round(ratio) as u32).max(1)
}
