//! What failures and checkpoints cost a synchronous job, and the period that costs least.

use super::TimeShares;
use crate::input::Input;
use crate::math::relative_growth;
use crate::scenario::{Model, Saving};
use crate::units::{Rate, Time};

/// The longest checkpoint period that an input can give.
pub(super) fn longest_period() -> Time {
    Time::from_seconds(Input::Checkpoint.spec().limits.1)
}

/// The shortest checkpoint period that the storage can sustain.
pub(super) fn shortest_period(saving: &Saving) -> Time {
    let least = Time::from_seconds(Input::Checkpoint.spec().limits.0);
    saving.shortest_period.map_or(least, |shortest| shortest.max(least))
}

/// The times that a job spends on saving and on recovering.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RecoveryCosts {
    /// Whether failures can strike during a restart or a save.
    pub model: Model,
    /// The pause for one save (Ts).
    pub save_time: Time,
    /// The time to detect (Td).
    pub detect_time: Time,
    /// The restart time (Tr).
    pub restart_time: Time,
}

impl RecoveryCosts {
    /// How the time of an unblocked job divides when it is interrupted at `rate` (λ).
    /// Training is 1 − γ, where
    ///
    /// - as published (Eq. 5), γ = 1 − Tc / ((e^(λTc) − 1)(1/λ + Td + Tr) + Ts);
    /// - refined, γ = 1 − Tc / (e^(λTr) (1/λ + Td) (e^(λ(Tc+Ts)) − 1)).
    ///
    /// Both are arranged so that λ = 0 and an overflowing exponential give their limits.
    ///
    /// ```
    /// # use sparewise_core::{model::RecoveryCosts, scenario::Model, units::{Rate, Time}};
    /// let costs = RecoveryCosts {
    ///     model: Model::Paper,
    ///     save_time: Time::from_seconds(1.0),
    ///     detect_time: Time::ZERO,
    ///     restart_time: Time::ZERO,
    /// };
    /// // With no failures, only the saves cost time.
    /// assert!((costs.shares(Rate::ZERO, Time::from_seconds(9.0)).training - 0.9).abs() < 1e-15);
    /// ```
    pub fn shares(&self, rate: Rate, period: Time) -> TimeShares {
        // No failure can strike the sheltered part of a cycle.
        let sheltered = match self.model {
            Model::Paper => self.save_time,
            Model::Refined => Time::ZERO,
        };
        let exposed = period + (self.save_time - sheltered);
        // The mean time spent running, all attempts together, to get through the exposed part once.
        let running = exposed * relative_growth(rate * exposed);
        let stretch = self.stretch(rate);
        let training = period / (running * stretch + sheltered);
        let saves = training * (self.save_time / period);
        // The share of time spent running; written so that endless running gives no 0 × ∞.
        let running_share = 1.0 / (stretch + sheltered / running);
        let lost_work = running_share * (1.0 - exposed / running).max(0.0);
        TimeShares {
            training,
            recovery: (1.0 - training - saves - lost_work).max(0.0),
            lost_work,
            saves,
            ..TimeShares::default()
        }
    }

    /// Running and recovering together, for each unit of running.
    pub(super) fn stretch(&self, rate: Rate) -> f64 {
        match self.model {
            Model::Paper => 1.0 + rate * (self.detect_time + self.restart_time),
            Model::Refined => libm::exp(rate * self.restart_time) * (1.0 + rate * self.detect_time),
        }
    }

    /// The period, no less than `shortest`, that trains most at `rate`.
    ///
    /// With x = λTc, both models' derivatives vanish where 1 − eˣ(1 − x) = c. The left side is
    /// convex and above x²/2, so Newton's method descends to the root from √(2c), Young's period.
    pub fn best_period(&self, rate: Rate, shortest: Time) -> Time {
        if rate == Rate::ZERO {
            return longest_period();
        }
        let target = match self.model {
            Model::Paper => rate * self.save_time / self.stretch(rate),
            Model::Refined => -libm::expm1(-(rate * self.save_time)),
        };
        let mut x = libm::sqrt(2.0 * target).min(2.0 + libm::log1p(target));
        while x > 1e-5 {
            let growth = libm::expm1(x);
            let step = (x - growth * (1.0 - x) - target) / (x * (1.0 + growth));
            x -= step;
            if step < x * 1e-5 {
                break;
            }
        }
        (rate.interval() * x).max(shortest).min(longest_period())
    }
}
