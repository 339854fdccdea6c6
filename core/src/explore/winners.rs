//! Finds the strategies that an automatic search would pick elsewhere on a map or a sweep.

use alloc::vec::Vec;

use super::{Effects, StrategyComparison};
use crate::document::{Axis, MapAxes};
use crate::input::Input;
use crate::scenario::{Cluster, MAX_STRATEGIES, Strategy};
use crate::task::{Status, Task};

const POSITIONS: [f64; 5] = [0.5, 0.25, 0.75, 0.0, 1.0];

/// Adds to a plan's strategies those that win at a grid of points, up to [`MAX_STRATEGIES`].
/// A list that the user wrote is left as it is.
pub struct WinnerSearch {
    cluster: Cluster,
    points: Vec<(Effects, [(Input, f64); 2])>,
    visited: usize,
    /// The plan's strategies, then the newcomers.
    pub strategies: Vec<Strategy>,
}

impl WinnerSearch {
    /// A search over the map's two axes under each of `effects`, and of the sweep's axis.
    pub fn new(
        cluster: &Cluster,
        planned: &[Strategy],
        map: MapAxes,
        sweep: Axis,
        effects: &[Effects],
    ) -> Self {
        let at = |axis: Axis, position| (axis.input(), axis.scale().value(position));
        let mut points = Vec::new();
        if cluster.fitting_strategies().is_empty() {
            for across in POSITIONS {
                points.push((Effects::ALL, [at(sweep, across); 2]));
                for up in POSITIONS {
                    points.extend(
                        effects
                            .iter()
                            .map(|&effects| (effects, [at(map.across, across), at(map.up, up)])),
                    );
                }
            }
        }
        Self { cluster: cluster.clone(), points, visited: 0, strategies: planned.into() }
    }
}

impl Task for WinnerSearch {
    fn step(&mut self) -> Status {
        let point =
            self.points.get(self.visited).filter(|_| self.strategies.len() < MAX_STRATEGIES);
        let Some((effects, settings)) = point else { return Status::Done };
        let mut comparison = StrategyComparison::new(&self.cluster, &[], *effects);
        comparison.move_to(settings);
        let newcomer =
            comparison.local_favourite().filter(|favourite| !self.strategies.contains(favourite));
        self.strategies.extend(newcomer);
        self.visited += 1;
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.visited as f64 / self.points.len().max(1) as f64
    }
}
