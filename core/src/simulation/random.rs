//! Seeded random draws that are the same on every target.
//!
//! `rand_distr` is not used: once another crate links `std`, it switches from `libm` to the
//! platform's mathematics, which differs in the last bit.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::ziggurat::Ziggurat;
use crate::units::{Rate, Time};

/// A stream of draws.
#[derive(Clone, Debug)]
pub struct Random {
    bits: Xoshiro256PlusPlus,
    ziggurat: &'static Ziggurat,
}

impl Random {
    /// The stream that `labels` name, such as a seed, a strategy and a replication.
    pub fn new(labels: &[u32]) -> Self {
        let mix = |seed: u64, &label: &u32| {
            Xoshiro256PlusPlus::seed_from_u64(seed ^ u64::from(label)).next_u64()
        };
        Self {
            bits: Xoshiro256PlusPlus::seed_from_u64(labels.iter().fold(0, mix)),
            ziggurat: Ziggurat::shared(),
        }
    }

    /// Uniform between 0 and 1, and never either.
    pub fn uniform(&mut self) -> f64 {
        share(self.bits.next_u64())
    }

    /// Uniform over `0..count`. The bias is below one part in 2³²/count.
    pub fn below(&mut self, count: u32) -> u32 {
        (((self.bits.next_u64() >> 32) * u64::from(count)) >> 32) as u32
    }

    /// True with this `chance`. A chance of zero draws nothing.
    pub fn happens(&mut self, chance: f64) -> bool {
        chance > 0.0 && self.uniform() < chance
    }

    /// Exponential with mean 1.
    pub fn exponential(&mut self) -> f64 {
        loop {
            let bits = self.bits.next_u64();
            let (point, is_under) = self.ziggurat.point(bits as u8, share(bits));
            if is_under {
                return point;
            }
            if let Some(draw) = self.ziggurat.judge(bits as u8, point, self.uniform()) {
                return draw;
            }
        }
    }

    /// The wait for the next event of a Poisson process.
    pub fn wait(&mut self, rate: Rate) -> Time {
        rate.interval() * self.exponential()
    }

    /// Standard normal, by Marsaglia's polar method.
    pub fn normal(&mut self) -> f64 {
        loop {
            let x = 2.0 * self.uniform() - 1.0;
            let y = 2.0 * self.uniform() - 1.0;
            let square = x * x + y * y;
            if square < 1.0 {
                return x * libm::sqrt(-2.0 * libm::log(square) / square);
            }
        }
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

/// A number between 0 and 1 from the upper 52 of `bits`.
fn share(bits: u64) -> f64 {
    ((bits >> 12) as f64 + 0.5) * f64::EPSILON
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exponential_draws_follow_their_distribution_from_the_top_layer_to_the_tail() {
        const DRAWS: u32 = 4_000_000;
        let limits = [0.01, 0.05, 0.1, 0.3, 0.7, 1.0, 2.0, 4.0, 6.0, 7.5, 8.0, 10.0];
        let (mut random, mut above) = (Random::new(&[1]), [0_u32; 12]);
        for _ in 0..DRAWS {
            let draw = random.exponential();
            for (count, limit) in above.iter_mut().zip(limits) {
                *count += u32::from(draw > limit);
            }
        }
        // Each count is binomial with the chance e^(−limit), and is held to four standard deviations.
        for (count, limit) in above.into_iter().zip(limits) {
            let (chance, draws) = (libm::exp(-limit), f64::from(DRAWS));
            let deviation = libm::sqrt(draws * chance * (1.0 - chance));
            assert!((f64::from(count) - draws * chance).abs() < 4.0 * deviation, "{limit}");
        }
    }
}
