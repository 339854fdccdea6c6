//! Equally likely clusters that stand for one with ranges.

use alloc::{vec, vec::Vec};

use crate::input::Input;
use crate::math::Lattice;
use crate::model::{ClusterModel, Layout};
use crate::pace::pause;
use crate::scenario::{Cluster, Scenario, Strategy};
use crate::units::Mtbf;

/// From this drift, running out of spares is no cliff, and a quarter of the points does as well.
const SMOOTHING_DRIFT: f64 = 0.2;

/// How many samples are taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Enough for the mean of a decision to within 0.3%.
    Fine,
    /// Enough to choose a job, and to tell which strategies could be best.
    Usual,
    /// Enough for differences between decisions.
    Rough,
}

impl Detail {
    /// The lattice for `cluster`.
    pub fn lattice(self, cluster: &Cluster) -> Lattice {
        // Trays and racks each take blocks down, and two causes make the cliff a curve.
        let is_curved =
            cluster.failures.rack_mtbf != Mtbf::Never && cluster.ranged_keys().count() > 1;
        match (self, cluster.failures.drift < SMOOTHING_DRIFT) {
            (Self::Fine, true) if is_curved => Lattice::DENSEST,
            (Self::Fine | Self::Usual, true) => Lattice::DENSE,
            (Self::Fine | Self::Usual, false) | (Self::Rough, true) => Lattice::MEDIUM,
            (Self::Rough, false) => Lattice::SPARSE,
        }
    }
}

/// The normal score at which the cliff of a good decision usually lies: spares pay until they fall
/// short in about 4% of cases. It only says where to take the cliff's direction.
const CLIFF: f64 = 1.75;

/// Samples that are laid out across the cliff at which one strategy runs out of spares. They serve
/// any other strategy too, less precisely.
pub struct Samples {
    /// The strategy whose cliff they cross.
    pub strategy: Strategy,
    /// The cluster with every range at its centre.
    pub central: ClusterModel,
    /// From the fewest of the strategy's blocks down to the most.
    pub models: Vec<ClusterModel>,
}

impl Samples {
    /// The samples of `cluster` for `strategy`. With no ranges, there is one.
    pub async fn new(cluster: &Cluster, strategy: Strategy, detail: Detail) -> Self {
        let ranges = cluster.ranged();
        let central = ClusterModel::new(cluster.central());
        let layout = Layout::new(cluster, &strategy);
        let mut scenario = Scenario::from(cluster.central());
        let mut at = |scores: &[f64]| {
            for (&(input, range), &score) in ranges.iter().zip(scores) {
                input.set_nearest(&mut scenario, range.at(score));
            }
            central.updated(scenario.cluster.clone())
        };
        // The direction in which blocks go down fastest: first at the centre, then where that leads.
        let mut cliff = vec![0.0; ranges.len()];
        for _ in 0..2 {
            let slope = |moved: usize| {
                let [above, below] = [0.5, -0.5].map(|step| {
                    let mut scores = cliff.clone();
                    scores[moved] += step;
                    layout.block_odds(&at(&scores))
                });
                Some(libm::log(above / below)).filter(|slope| slope.is_finite()).unwrap_or(0.0)
            };
            let slopes: Vec<f64> = (0..ranges.len()).map(slope).collect();
            let steepness = libm::sqrt(slopes.iter().map(|slope| slope * slope).sum()).max(1e-9);
            cliff = slopes.iter().map(|slope| CLIFF * slope / steepness).collect();
        }
        let points = if ranges.is_empty() {
            vec![Vec::new()]
        } else {
            detail.lattice(cluster).normal_points(&cliff)
        };
        // Each sample then has levels of drift of its own to work out.
        let is_slow = Input::Drift.range_in(cluster).is_some();
        let mut models = Vec::with_capacity(points.len());
        for point in points {
            models.push(at(&point));
            if is_slow {
                pause().await;
            }
        }
        pause().await;
        Self { strategy, central, models }
    }
}
