//! How many of a job's replicas are dropped for lack of blocks, over all zones.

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
    let replicas = job.groups * cluster.hardware.zones;
    let in_one_zone = down.batches_over(job.reserved_blocks(), job.layout.group_blocks, job.groups);
    let (chance, missing) =
        sum_up_to(cluster.job.tolerated(replicas), &in_one_zone, cluster.hardware.zones);
    let unblocked = chance.min(1.0);
    let present = (unblocked - missing / f64::from(replicas)).clamp(0.0, unblocked);
    Attendance { unblocked, present }
}

/// P(X ≤ `limit`) and E[X·1(X ≤ `limit`)], where X is the sum of so many `copies` of `count`.
fn sum_up_to(limit: u32, count: &Counts, copies: u32) -> (f64, f64) {
    if copies > 1 {
        let mean = count.mean() * f64::from(copies);
        let variance = count.variance() * f64::from(copies);
        let gap = f64::from(limit) + 0.5 - mean;
        if variance > NORMAL_VARIANCE {
            let deviation = libm::sqrt(variance);
            let score = gap / deviation;
            let chance = normal_cdf(score);
            return (chance, mean * chance - deviation * normal_density(score));
        }
        if is_out_of_reach(count, copies, gap, variance) {
            return if gap > 0.0 { (1.0, mean) } else { (0.0, 0.0) };
        }
    }
    let sum = count.sum_of(copies);
    let within = || sum.iter().take_while(|&(value, _)| value <= limit);
    let chance = within().map(|(_, chance)| chance).sum();
    (chance, within().map(|(value, chance)| chance * f64::from(value)).sum())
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
