//! Equally likely clusters that stand for one with ranges.

use alloc::vec::Vec;

use crate::input::Input;
use crate::math::{Lattice, Range};
use crate::model::ClusterModel;
use crate::pace::pause;
use crate::scenario::{Cluster, Scenario};

/// From this drift, running out of spares is no cliff, and a quarter of the points does as well.
const SMOOTHING_DRIFT: f64 = 0.2;

/// How many samples are taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Enough for a mean to within 0.3%.
    Full,
    /// A quarter of that, for differences between decisions.
    #[cfg(feature = "unstable")]
    Rough,
}

pub struct Samples {
    /// The cluster with every range at its centre.
    pub central: ClusterModel,
    /// From the least hardware down to the most.
    pub models: Vec<ClusterModel>,
}

impl Samples {
    pub async fn new(cluster: &Cluster, detail: Detail) -> Self {
        let (ranges, central) = (cluster.ranged(), ClusterModel::new(cluster.central()));
        let lattice = match (detail == Detail::Full, cluster.drift < SMOOTHING_DRIFT) {
            (true, true) => Lattice::DENSE,
            (true, false) | (false, true) => Lattice::MEDIUM,
            (false, false) => Lattice::SPARSE,
        };
        let mut scenario = Scenario::from(cluster.central());
        let mut at = |score: &dyn Fn(usize) -> f64| {
            for (index, &(input, range)) in ranges.iter().enumerate() {
                input.set_nearest(&mut scenario, Range::at(range, score(index)));
            }
            central.updated(scenario.cluster.clone())
        };
        let slope = |moved: usize| {
            let [above, below] = [1.0, -1.0].map(|score| {
                at(&|index| if index == moved { score } else { 0.0 }).rack_odds_down()
            });
            if below > 0.0 { libm::log(above / below) } else { 0.0 }
        };
        let direction: Vec<f64> = (0..ranges.len()).map(slope).collect();
        let mut points = lattice.normal_points(&direction);
        if ranges.is_empty() {
            points.truncate(1);
        }
        let (mut models, is_slow) =
            (Vec::with_capacity(points.len()), Input::Drift.range_in(cluster).is_some());
        for point in points {
            models.push(at(&|index| point[index]));
            if is_slow {
                pause().await;
            }
        }
        Self { central, models }
    }
}
