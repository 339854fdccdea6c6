//! A job's checkpoints, in one tier or two: what a schedule costs, and which is chosen.

use super::costs::{longest_period, shortest_period};
use super::notice::with_notice;
use super::tiers::TwoTiers;
use super::{DurableTier, RecoveryCosts, Schedule, TimeShares};
use crate::math::search::{Point, climb};
use crate::pace::at_once;
use crate::scenario::{Cluster, Period};
use crate::units::{Rate, Time};

/// Keeps a period clear of the point at which it would round to another number of saves.
const CLEARANCE: f64 = 1e-6;
/// The search first changes the number of saves by this part of it, which is about the error of the first-order best.
const FIRST_STEP: u32 = 32;
/// It never does by less than this part. The peak is so flat that half a percent changes no digit that is shown.
const FINEST_STEP: u32 = 256;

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
    /// The rate of saves on notice of a preemption.
    notice_rate: Rate,
}

impl Checkpoints {
    /// The checkpoints of the job that runs on `cluster`.
    pub fn new(cluster: &Cluster) -> Self {
        let saving = &cluster.saving;
        Self {
            fast: RecoveryCosts {
                model: cluster.model,
                save_time: saving.save_time,
                detect_time: saving.detect_time,
                restart_time: saving.restart_time,
            },
            durable: saving.durable_period.map(|_| DurableTier {
                save_time: saving.durable_save_time,
                restart_time: saving.durable_restart_time,
                share: saving.durable_share,
            }),
            period: saving.period,
            durable_period: saving.durable_period,
            shortest: shortest_period(saving),
            notice_rate: cluster.job.preemption_rates()[1],
        }
    }

    /// How the time of an unblocked job divides when it is interrupted at `rate`.
    pub fn shares(&self, rate: Rate, schedule: Schedule) -> TimeShares {
        let shares = match &self.durable {
            Some(durable) => TwoTiers::new(&self.fast, durable, rate).shares(schedule),
            None => self.fast.shares(rate, schedule.period),
        };
        if self.notice_rate == Rate::ZERO || shares.lost_work == 0.0 {
            return shares;
        }
        let stretch = schedule.period + self.fast.save_time;
        let DurableTier { save_time, share, .. } = self.durable.unwrap_or_default();
        let cycle = stretch * f64::from(schedule.saves) + save_time;
        let tiers = [(rate * (1.0 - share), stretch), (rate * share, cycle)];
        with_notice(shares, self.notice_rate, tiers, schedule.durable_period() / cycle)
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
        let guess = nearest_count(durable / fast).min(most);
        let training = |saves: u32| tiers.training(with(saves));
        let moved = |saves: u32, step: i32| {
            let is_too_fine = step.unsigned_abs() < saves / FINEST_STEP;
            if is_too_fine { saves } else { saves.saturating_add_signed(step).clamp(1, most) }
        };
        let start = Point { place: guess, height: training(guess) };
        let step = (guess / FIRST_STEP).max(1) as i32;
        with(at_once(climb(start, step, moved, async |saves| training(saves))).place)
    }
}

fn nearest_count(ratio: f64) -> u32 {
    (libm::round(ratio) as u32).max(1)
}
