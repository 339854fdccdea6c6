//! Two checkpoint tiers: a fast one that a failure may take with it, and a durable one behind it.

use super::{RecoveryCosts, TimeShares};
use crate::math::relative_growth;
use crate::units::{Rate, Time};

/// When a job saves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Schedule {
    /// The work between two saves (Tc).
    pub period: Time,
    /// The saves from one durable save to the next (n). With a single tier it is 1.
    pub saves: u32,
}

impl Schedule {
    /// The work between two durable saves.
    pub fn durable_period(self) -> Time {
        self.period * f64::from(self.saves)
    }
}

/// The second tier.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DurableTier {
    /// The pause for one durable save, on top of the fast one that it follows (Ts′).
    pub save_time: Time,
    /// The restart time from it (Tr′).
    pub restart_time: Time,
    /// The share of interruptions that lose the fast tier (p).
    pub share: f64,
}

/// A job with two tiers, at one rate of interruptions λ. Failures strike during saves and restarts,
/// and a durable restart that fails stays durable:
///
/// ```text
/// b = e^(−λTr)    a = 1 − (1−b)(1−p)    q = p/a    G(w) = 1 + q(e^(λw) − 1)
/// C = (1/λ + (1−p)(Td + (1−b)/λ)/a)/q              D = e^(λTr′)(1/λ + Td) − 1/λ
/// 1 − γ = n·Tc / ((C + D)(G(Tc+Ts)^(n−1)·G(Tc+Ts+Ts′) − 1))
/// ```
///
/// It is worked out as the running time of a cycle times qλ(C + D), each of which has a plain
/// limit where λ or p is zero.
pub(super) struct TwoTiers {
    rate: Rate,
    fast_save: Time,
    durable_save: Time,
    /// The chance that an interruption ends in a durable restart (q).
    falls_back: f64,
    /// Running and recovering together, for each unit of running.
    stretch: f64,
}

/// ln ∏G over qλ for some stretches of a cycle, and its first two derivatives by Tc.
#[derive(Clone, Copy, Default)]
struct Growth {
    seconds: f64,
    slope: f64,
    curvature: f64,
}

impl TwoTiers {
    pub(super) fn new(fast: &RecoveryCosts, durable: &DurableTier, rate: Rate) -> Self {
        let restart_fails = -libm::expm1(-(rate * fast.restart_time));
        let detect = rate * fast.detect_time;
        let ends = 1.0 - restart_fails * (1.0 - durable.share);
        let falls_back = if durable.share == 0.0 { 0.0 } else { (durable.share / ends).min(1.0) };
        let mut stretch = 1.0 + (1.0 - durable.share) * (detect + restart_fails) / ends;
        if falls_back > 0.0 {
            stretch += falls_back * (libm::exp(rate * durable.restart_time) * (1.0 + detect) - 1.0);
        }
        Self {
            rate,
            fast_save: fast.save_time,
            durable_save: durable.save_time,
            falls_back,
            stretch,
        }
    }

    fn per_second(&self) -> f64 {
        self.rate * Time::from_seconds(1.0)
    }

    fn growth(&self, Schedule { period, saves }: Schedule) -> Growth {
        let mut sum = Growth::default();
        let fast = period + self.fast_save;
        for (count, length) in [(f64::from(saves - 1), fast), (1.0, fast + self.durable_save)] {
            if count > 0.0 {
                let exposure = self.rate * length;
                let attempts = relative_growth(exposure);
                let excess = self.falls_back * attempts * exposure;
                let damping = if excess == 0.0 { 1.0 } else { libm::log1p(excess) / excess };
                let slope = (1.0 + attempts * exposure) / (1.0 + excess);
                sum.seconds += count * length.seconds() * attempts * damping;
                sum.slope += count * slope;
                sum.curvature +=
                    count * slope * self.per_second() * (1.0 - self.falls_back) / (1.0 + excess);
            }
        }
        sum
    }

    /// The share of time that trains, 1 − γ. An exponential that overflows means none.
    pub(super) fn training(&self, schedule: Schedule) -> f64 {
        let seconds = self.growth(schedule).seconds;
        let running = seconds * relative_growth(self.falls_back * self.per_second() * seconds);
        let training = schedule.durable_period().seconds() / (running * self.stretch);
        if training.is_nan() { 0.0 } else { training }
    }

    pub(super) fn shares(&self, schedule: Schedule) -> TimeShares {
        let training = self.training(schedule);
        let running = 1.0 / self.stretch;
        let saves = training
            * (self.fast_save / schedule.period + self.durable_save / schedule.durable_period());
        let lost_work = (running - training - saves).max(0.0);
        TimeShares { training, saves, lost_work, recovery: 1.0 - running, ..TimeShares::default() }
    }

    /// The fast and the durable period that are best to first order, as Young's is for one tier.
    /// Either is infinite or not a number where its tier is never needed.
    pub(super) fn rough_periods(&self) -> [Time; 2] {
        [(self.fast_save, 1.0 - self.falls_back), (self.durable_save, self.falls_back)].map(
            |(save, needed)| {
                Time::from_seconds(libm::sqrt(2.0 * save.seconds() / (self.per_second() * needed)))
            },
        )
    }

    /// The best period when every so many `saves` are durable.
    ///
    /// A cycle's running time F is convex in Tc, so Tc·F′ = F has one root, which Newton's method finds.
    pub(super) fn best_period(&self, saves: u32) -> Time {
        let count = f64::from(saves);
        let losing = self.falls_back * self.per_second();
        let rate = self.per_second() * (1.0 + self.falls_back * (count - 1.0));
        let pause = (self.fast_save + self.durable_save / count).seconds();
        let mut seconds = libm::sqrt(2.0 * pause / rate).min(1.0 / rate);
        for _ in 0..20 {
            let growth = self.growth(Schedule { period: Time::from_seconds(seconds), saves });
            let imbalance =
                seconds * growth.slope - growth.seconds * relative_growth(-losing * growth.seconds);
            let step =
                imbalance / (seconds * (growth.curvature + losing * growth.slope * growth.slope));
            // With free saves, no failures or no hope, the first guess stands.
            if !step.is_finite() {
                break;
            }
            seconds = (seconds - step).max(seconds / 4.0);
            if step.abs() < seconds * 1e-3 {
                break;
            }
        }
        Time::from_seconds(seconds)
    }
}
