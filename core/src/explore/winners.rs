//! Finds the strategies that an automatic search would pick elsewhere on a map or a sweep.

use alloc::{vec, vec::Vec};

use super::{Effects, StrategyComparison};
use crate::document::{Axis, MapAxes};
use crate::scenario::{Cluster, MAX_STRATEGIES, Strategy};

const POSITIONS: [f64; 5] = [0.5, 0.25, 0.75, 0.0, 1.0];

/// The `planned` strategies, then those that win on a grid over the map under each of `effects`, or
/// along the sweep, up to [`MAX_STRATEGIES`]. A list that the user wrote is left as it is.
pub async fn winners_elsewhere(
    cluster: &Cluster,
    planned: &[Strategy],
    map: MapAxes,
    sweep: Axis,
    effects: &[Effects],
) -> Vec<Strategy> {
    let at = |axis: Axis, position| (axis.input(), axis.scale().value(position));
    let mut strategies = planned.to_vec();
    // It only suggests whom to compare, and drift would make it many times slower.
    let steady = cluster.steady();
    for across in POSITIONS.into_iter().filter(|_| cluster.is_searching()) {
        let mut points = vec![(Effects::ALL, [at(sweep, across); 2])];
        for up in POSITIONS {
            points.extend(
                effects.iter().map(|&effects| (effects, [at(map.across, across), at(map.up, up)])),
            );
        }
        for (effects, settings) in points {
            if strategies.len() < MAX_STRATEGIES {
                let comparison =
                    StrategyComparison::new(&steady, &[], effects).rough().at(&settings);
                let favourite = comparison.local_favourite().await;
                let newcomer = favourite.filter(|favourite| !strategies.contains(favourite));
                strategies.extend(newcomer);
            }
        }
    }
    if cluster.is_searching() {
        fill_gaps(&mut strategies, cluster.hardware.gpus_per_tray);
    }
    strategies
}

/// Adds the numbers of spare trays that lie between those of one block, from the fewest up. Each
/// wins in a band, which may pass between the grid's points.
fn fill_gaps(strategies: &mut Vec<Strategy>, gpus_per_tray: u32) {
    while strategies.len() < MAX_STRATEGIES {
        let has_more = |next: &Strategy| {
            let is_beyond = |other: &Strategy| {
                other.block_gpus == next.block_gpus && other.spare_gpus > next.spare_gpus
            };
            strategies.iter().any(is_beyond)
        };
        let missing = strategies
            .iter()
            .map(|one| Strategy { spare_gpus: one.spare_gpus + gpus_per_tray, ..*one })
            .filter(|next| !strategies.contains(next) && has_more(next))
            .min_by_key(|next| next.spare_gpus);
        let Some(missing) = missing else { return };
        strategies.push(missing);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gaps_are_filled_within_a_block_and_not_beyond() {
        let strategy =
            |(block_gpus, spare_gpus)| Strategy { block_gpus, spare_gpus, measured: None };
        let mut strategies = [(72, 12), (72, 0), (36, 0)].map(strategy).to_vec();
        fill_gaps(&mut strategies, 4);
        assert_eq!(strategies[3..], [(72, 4), (72, 8)].map(strategy));
    }
}
