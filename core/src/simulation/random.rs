//! Seeded random draws that are the same on every target.
//!
//! `rand_distr` is not used: once another crate links `std`, it switches from `libm` to the
//! platform's mathematics, which differs in the last bit.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::units::{Rate, Time};

/// A stream of draws.
#[derive(Clone, Debug)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    /// The stream that `labels` name, such as a seed, a strategy and a replication.
    pub fn new(labels: &[u32]) -> Self {
        let mix = |seed: u64, &label: &u32| {
            Xoshiro256PlusPlus::seed_from_u64(seed ^ u64::from(label)).next_u64()
        };
        Self(Xoshiro256PlusPlus::seed_from_u64(labels.iter().fold(0, mix)))
    }

    /// Uniform between 0 and 1, and never either.
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        ((self.0.next_u64() >> 12) as i64 as f64 + 0.5) * f64::EPSILON
    }

    /// Uniform over `0..count`. The bias is below one part in 2³²/count.
    pub fn below(&mut self, count: u32) -> u32 {
        (((self.0.next_u64() >> 32) * u64::from(count)) >> 32) as u32
    }

    /// True with this `chance`. A chance of zero draws nothing.
    #[inline(always)]
    pub fn happens(&mut self, chance: f64) -> bool {
        chance > 0.0 && self.uniform() < chance
    }

    /// Exponential with mean 1.
    pub fn exponential(&mut self) -> f64 {
        -libm::log(self.uniform())
    }

    /// The wait for the next event of a Poisson process.
    pub fn wait(&mut self, rate: Rate) -> Time {
        rate.interval() * self.exponential()
    }

    /// Standard normal, by the Box–Muller transform.
    pub fn normal(&mut self) -> f64 {
        libm::sqrt(2.0 * self.exponential()) * libm::cos(core::f64::consts::TAU * self.uniform())
    }

    /// Gamma with unit scale and a `shape` of at least 1, by Marsaglia and Tsang's rejection method.
    pub fn gamma(&mut self, shape: f64) -> f64 {
        let base = shape - 1.0 / 3.0;
        loop {
            let normal = self.normal();
            let root = 1.0 + normal / libm::sqrt(9.0 * base);
            let cube = root * root * root;
            if cube > 0.0
                && -self.exponential()
                    < 0.5 * normal * normal + base * (1.0 - cube + libm::log(cube))
            {
                return base * cube;
            }
        }
    }
}
