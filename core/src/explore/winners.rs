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
    for across in POSITIONS.into_iter().filter(|_| cluster.is_searching()) {
        let mut points = vec![(Effects::ALL, [at(sweep, across); 2])];
        for up in POSITIONS {
            points.extend(
                effects.iter().map(|&effects| (effects, [at(map.across, across), at(map.up, up)])),
            );
        }
        for (effects, settings) in points {
            if strategies.len() < MAX_STRATEGIES {
                let mut comparison = StrategyComparison::new(cluster, &[], effects);
                comparison.move_to(&settings);
                let newcomer = comparison
                    .local_favourite()
                    .await
                    .filter(|favourite| !strategies.contains(favourite));
                strategies.extend(newcomer);
            }
        }
    }
    strategies
}
