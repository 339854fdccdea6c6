//! When the next failure comes, what it strikes, and in which way.

use alloc::vec::Vec;

use super::agenda::Agenda;
use super::random::Random;
use super::unit::{Failure, Population};
use crate::units::{Rate, Time};

/// The source of failures.
///
/// It keeps its own clock, of wear, which runs faster than time by the current multiplier. So
/// drift and bursts change every unit's rate without touching any unit.
pub(super) struct Failures {
    populations: Vec<Population>,
    lifetimes: Lifetimes,
    multiplier: f64,
    /// The time and the wear at which the multiplier last changed.
    anchor: (Time, Time),
}

enum Lifetimes {
    /// All units together are one Poisson process, so a failure costs the same in any cluster.
    /// It picks any unit; the caller discards a pick that cannot fail.
    Exponential {
        next: Time,
        interval: Time,
        /// For each mode but the last, the chance that a failure is its own if it is no earlier mode's.
        chances: Vec<f64>,
    },
    /// Each unit that is up has its own appointment, for each mode.
    Weibull { due: Agenda<Failure>, shape: f64, scale_per_mean: f64 },
}

impl Lifetimes {
    fn exponential(populations: &[Population], random: &mut Random) -> Self {
        let from = |first: usize| populations[first..].iter().map(Population::rate).sum::<Rate>();
        let chance = |mode: usize| populations[mode].rate() * from(mode).interval();
        Self::Exponential {
            next: random.wait(from(0)),
            interval: from(0).interval(),
            chances: (0..populations.len() - 1).map(chance).collect(),
        }
    }

    fn weibull(populations: &[Population], shape: f64, random: &mut Random) -> Self {
        let scale_per_mean = libm::exp(-libm::lgamma(1.0 + 1.0 / shape));
        let mut due = Agenda::new();
        for (mode, population) in (0..).zip(populations) {
            for number in 0..population.count {
                // A fleet of mixed ages: a uniform part of a lifetime that is drawn in proportion to its length.
                let remaining =
                    random.uniform() * libm::pow(random.gamma(1.0 + 1.0 / shape), 1.0 / shape);
                due.schedule(
                    population.mode.rate.interval() * (scale_per_mean * remaining),
                    Failure { unit: population.unit(number), mode },
                );
            }
        }
        Self::Weibull { due, shape, scale_per_mean }
    }
}

impl Failures {
    pub(super) fn new(
        populations: Vec<Population>,
        weibull_shape: f64,
        multiplier: f64,
        random: &mut Random,
    ) -> Self {
        let lifetimes = if weibull_shape == 1.0 {
            Lifetimes::exponential(&populations, random)
        } else {
            Lifetimes::weibull(&populations, weibull_shape, random)
        };
        Self { populations, lifetimes, multiplier, anchor: (Time::ZERO, Time::ZERO) }
    }

    pub(super) fn next_time(&self) -> Time {
        let wear = match &self.lifetimes {
            Lifetimes::Exponential { next, .. } => *next,
            Lifetimes::Weibull { due, .. } => due.next_time(),
        };
        self.anchor.0 + (wear - self.anchor.1).max(Time::ZERO) / self.multiplier
    }

    pub(super) fn pop(&mut self, random: &mut Random) -> Option<Failure> {
        match &mut self.lifetimes {
            Lifetimes::Exponential { next, interval, chances } => {
                *next += *interval * random.exponential();
                let mut mode = 0;
                while mode < chances.len() && !random.happens(chances[mode]) {
                    mode += 1;
                }
                let population = &self.populations[mode];
                let unit = population.unit(random.below(population.count));
                Some(Failure { unit, mode: mode as u8 })
            }
            Lifetimes::Weibull { due, .. } => due.pop(),
        }
    }

    /// Starts the wait until the same unit next fails in the same way.
    pub(super) fn renew(&mut self, failure: Failure, now: Time, random: &mut Random) {
        let wear = self.wear(now);
        if let Lifetimes::Weibull { due, shape, scale_per_mean } = &mut self.lifetimes {
            let mean = self.populations[usize::from(failure.mode)].mode.rate.interval();
            let lifetime = mean * (*scale_per_mean * libm::pow(random.exponential(), 1.0 / *shape));
            due.schedule(wear + lifetime, failure);
        }
    }

    pub(super) fn set_multiplier(&mut self, now: Time, multiplier: f64) {
        (self.anchor, self.multiplier) = ((now, self.wear(now)), multiplier);
    }

    fn wear(&self, now: Time) -> Time {
        self.anchor.1 + (now - self.anchor.0) * self.multiplier
    }
}
