//! How many of a job's replicas are dropped for lack of blocks, over all zones.

use alloc::vec::Vec;

use super::PlacedJob;
use crate::math::{Cdf, Counts, normal_cdf, normal_density};

/// Past this variance, the count over all zones is taken to be normal. It then spreads over
/// hundreds of values, and its convolution would take milliseconds.
const NORMAL_VARIANCE: f64 = 256.0;
/// The logarithm of a chance that changes no digit of a report.
const LOG_NEGLIGIBLE: f64 = -25.0;

/// How much of a job is there, if it can run with some replicas missing.
pub(super) struct Attendance {
    /// The chance that no more are missing than it tolerates.
    pub unblocked: f64,
    /// The mean share that is present, counting a blocked job as none.
    pub present: f64,
}

/// The attendance of `job`, where each zone has these blocks `down`.
pub(super) fn attendance(job: &PlacedJob<'_>, down: &Cdf) -> Attendance {
    if down.at(job.reserved_blocks()) == 1.0 {
        return Attendance { unblocked: 1.0, present: 1.0 };
    }
    let cluster = &job.model.cluster;
    let limit = cluster.job.tolerated(job.replicas());
    let in_one_zone = job.dropped(job.groups, down, 0);
    let Within { chance, sum } =
        Sum::new(&in_one_zone, cluster.hardware.zones, 0, limit).up_to(limit);
    let unblocked = chance.min(1.0);
    let present = (unblocked - sum / f64::from(job.replicas())).clamp(0.0, unblocked);
    Attendance { unblocked, present }
}

/// The part of the distribution of a count X that lies up to some limit.
#[derive(Clone, Copy, Default)]
pub(super) struct Within {
    /// P(X ≤ limit).
    pub chance: f64,
    /// E[X·1(X ≤ limit)].
    pub sum: f64,
}

/// The sum of some zones' counts, as closely as it is needed.
pub(super) enum Sum {
    /// It never strays from this mean as far as a limit that matters.
    Steady(f64),
    Normal {
        mean: f64,
        deviation: f64,
    },
    /// The parts of it that lie up to each value from the `first` on.
    Exact {
        first: u32,
        parts: Vec<Within>,
    },
}

impl Sum {
    /// The sum of so many `copies` of `count`. It is only ever set against about this `limit`, together with `more` of them.
    pub fn new(count: &Counts, copies: u32, more: u32, limit: u32) -> Self {
        if copies <= 1 {
            return if copies == 0 { Self::Steady(0.0) } else { Self::exact(count, limit) };
        }
        let (mean, variance) = (count.mean(), count.variance());
        let [own, all] = [copies, copies + more].map(f64::from);
        if variance * own > NORMAL_VARIANCE {
            Self::Normal { mean: mean * own, deviation: libm::sqrt(variance * own) }
        } else if is_out_of_reach(
            count,
            copies + more,
            f64::from(limit) + 0.5 - mean * all,
            variance * all,
        ) {
            Self::Steady(mean * own)
        } else {
            Self::exact(&count.sum_up_to(copies, limit + more), limit + more)
        }
    }

    fn exact(counts: &Counts, limit: u32) -> Self {
        let parts = counts.iter().take_while(|&(value, _)| value <= limit + 1).scan(
            Within::default(),
            |part, (value, chance)| {
                *part = Within {
                    chance: part.chance + chance,
                    sum: part.sum + chance * f64::from(value),
                };
                Some(*part)
            },
        );
        Self::Exact {
            first: counts.iter().next().map_or(0, |(first, _)| first),
            parts: parts.collect(),
        }
    }

    /// The part of it that lies up to `limit`.
    pub fn up_to(&self, limit: u32) -> Within {
        let edge = f64::from(limit) + 0.5;
        match *self {
            Self::Steady(mean) if mean < edge => Within { chance: 1.0, sum: mean },
            Self::Steady(_) => Within::default(),
            Self::Normal { mean, deviation } => {
                let score = (edge - mean) / deviation;
                let chance = normal_cdf(score);
                Within { chance, sum: mean * chance - deviation * normal_density(score) }
            }
            Self::Exact { first, ref parts } => {
                let part = limit
                    .checked_sub(first)
                    .and_then(|place| parts.get(place as usize).or(parts.last()));
                part.copied().unwrap_or_default()
            }
        }
    }

    /// The same for the sum of it and `one_more` zone's count.
    pub fn with(&self, one_more: &Counts, limit: u32) -> Within {
        let mut total = Within::default();
        for (value, weight) in one_more.iter().take_while(|&(value, _)| value <= limit) {
            let Within { chance, sum } = self.up_to(limit - value);
            total.chance += weight * chance;
            total.sum += weight * (sum + chance * f64::from(value));
        }
        total
    }
}

/// Whether Chernoff's bound shows that the sum of `copies` of `count` never strays by `gap` from its
/// mean. That saves its convolution, and so half the time of an elastic plan with several zones.
fn is_out_of_reach(count: &Counts, copies: u32, gap: f64, variance: f64) -> bool {
    let Some((first, _)) = count.iter().next() else { return false };
    let rate = libm::log1p(gap.abs() / variance).min(1.0).copysign(gap);
    let ratio = libm::exp(rate);
    let mut power = libm::exp(rate * (f64::from(first) - count.mean()));
    let mut generated = 0.0;
    for (_, chance) in count.iter() {
        generated += chance * power;
        power *= ratio;
    }
    f64::from(copies) * libm::log(generated) - rate * gap < LOG_NEGLIGIBLE
}
