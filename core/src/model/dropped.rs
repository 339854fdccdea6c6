//! The number of an elastic job's replicas that are dropped, over all zones.

use crate::math::{Cdf, Counts, normal_cdf, normal_density};

/// Past this variance, the cluster's count is taken to be normal.
const NORMAL_VARIANCE: f64 = 256.0;
/// The logarithm of a chance that changes no digit of a report.
const LOG_NEGLIGIBLE: f64 = -25.0;

/// How a zone's replicas stand to its blocks.
#[derive(Clone, Copy)]
pub(super) struct Zone {
    pub(super) spare_blocks: u32,
    pub(super) replicas: u32,
    pub(super) replica_blocks: u32,
}

/// For each number that is `tolerated`, the smaller first: the chance that no more replicas are
/// dropped, and the mean share that is present, counting a blocked job as none.
pub(super) fn running_and_present(
    down: &Cdf,
    zone: Zone,
    zones: u32,
    tolerated: [u32; 2],
) -> [(f64, f64); 2] {
    if down.at(zone.spare_blocks) == 1.0 {
        return [(1.0, 1.0); 2];
    }
    let in_one_zone = down.batches_over(zone.spare_blocks, zone.replica_blocks, zone.replicas);
    let (mean, variance) = in_one_zone.moments();
    let (mean, variance) = (mean * f64::from(zones), variance * f64::from(zones));
    let mut sum: Option<Counts> = None;
    tolerated.map(|tolerated| {
        let gap = f64::from(tolerated) + 0.5 - mean;
        let (running, dropped) = if zones > 1 && variance > NORMAL_VARIANCE {
            let (z, deviation) = (gap / libm::sqrt(variance), libm::sqrt(variance));
            (normal_cdf(z), mean * normal_cdf(z) - deviation * normal_density(z))
        } else if zones > 1 && is_out_of_reach(&in_one_zone, zones, gap, variance) {
            if gap > 0.0 { (1.0, mean) } else { (0.0, 0.0) }
        } else {
            let counts = if zones > 1 {
                sum.get_or_insert_with(|| in_one_zone.sum_of(zones))
            } else {
                &in_one_zone
            };
            let within = counts.iter().take_while(|&(dropped, _)| dropped <= tolerated);
            within.fold((0.0, 0.0), |(sum, mean), (dropped, chance)| {
                (sum + chance, mean + chance * f64::from(dropped))
            })
        };
        let running = running.min(1.0);
        (running, (running - dropped / f64::from(zone.replicas * zones)).clamp(0.0, running))
    })
}

/// Whether Chernoff's bound shows that the sum over the zones never strays by `gap` from its mean.
/// That saves its convolution, which costs a hundred times as much.
fn is_out_of_reach(in_one_zone: &Counts, zones: u32, gap: f64, variance: f64) -> bool {
    let rate = libm::log1p(gap.abs() / variance).min(1.0).copysign(gap);
    let (mean, _) = in_one_zone.moments();
    let Some((first, _)) = in_one_zone.iter().next() else { return false };
    let (ratio, mut power, mut generated) =
        (libm::exp(rate), libm::exp(rate * (f64::from(first) - mean)), 0.0);
    for (_, chance) in in_one_zone.iter() {
        generated += chance * power;
        power *= ratio;
    }
    f64::from(zones) * libm::log(generated) - rate * gap < LOG_NEGLIGIBLE
}
