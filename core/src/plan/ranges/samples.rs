//! Equally likely clusters that stand for one with ranges.

use alloc::{vec, vec::Vec};

use crate::input::Input;
use crate::math::{Lattice, normal_cdf};
use crate::model::{ClusterModel, Layout};
use crate::pace::pause;
use crate::scenario::{Cluster, Scenario, Strategy};
use crate::units::Mtbf;

/// From this drift, running out of spares is no cliff within a case, and a quarter of the points does as well.
const SMOOTHING_DRIFT: f64 = 0.2;

/// How many samples are taken, and what each stands for.
///
/// A mean needs only one level of drift in each sample, which is drawn like one more range. That is
/// many times quicker than all the levels in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Enough for the mean of a decision to within 0.3%. Each is a whole case.
    Fine,
    /// Whole cases: values of the ranges, each with its levels of drift. Only those show how a result spreads.
    Cases,
    /// Enough to choose a job, and to tell which strategies could be best.
    Usual,
    /// Enough for differences between decisions.
    Rough,
}

impl Detail {
    /// The lattice for `cluster`.
    fn lattice(self, cluster: &Cluster) -> Lattice {
        // Trays and racks each take blocks down, and two causes make the cliff a curve.
        let is_curved =
            cluster.failures.rack_mtbf != Mtbf::Never && cluster.ranged_keys().count() > 1;
        match self {
            Self::Fine | Self::Cases if cluster.failures.drift >= SMOOTHING_DRIFT => {
                Lattice::MEDIUM
            }
            Self::Fine if is_curved => Lattice::DENSEST,
            Self::Fine | Self::Cases | Self::Usual => Lattice::DENSE,
            Self::Rough => Lattice::MEDIUM,
        }
    }

    /// Whether each sample of `cluster` is held at one level of drift.
    fn draws_drift(self, cluster: &Cluster) -> bool {
        matches!(self, Self::Usual | Self::Rough)
            && cluster.has_ranges()
            && cluster.failures.drift > 0.0
    }

    /// Whether it gives other samples of `cluster` than [`Self::Usual`] does.
    pub fn is_unusual(self, cluster: &Cluster) -> bool {
        let kind = |detail: Self| (detail.lattice(cluster), detail.draws_drift(cluster));
        cluster.has_ranges() && kind(self) != kind(Self::Usual)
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
        let mut central = ClusterModel::new(cluster.central());
        let mut source = central.clone();
        if cluster.has_ranges() {
            // It then only gives a search its start.
            central = central.rough();
            // Ranges blur the steps between levels of drift.
            if detail == Detail::Cases {
                source.drift = source.drift.coarse();
            }
        }
        let layout = Layout::new(cluster, &strategy);
        let mut scenario = Scenario::from(cluster.central());
        let mut at = |scores: &[f64]| {
            for (&(input, range), &score) in ranges.iter().zip(scores) {
                input.set_nearest(&mut scenario, range.at(score));
            }
            let mut model = source.updated(scenario.cluster.clone());
            if let Some(&score) = scores.get(ranges.len()) {
                model.drift = model.drift.held_at(normal_cdf(score));
            }
            model
        };
        let dimensions = ranges.len() + usize::from(detail.draws_drift(cluster));
        // The direction in which blocks go down fastest: first at the centre, then where that leads.
        let mut cliff = vec![0.0; dimensions];
        for _ in 0..2 {
            let slope = |moved: usize| {
                let [above, below] = [0.5, -0.5].map(|step| {
                    let mut scores = cliff.clone();
                    scores[moved] += step;
                    layout.block_odds(&at(&scores))
                });
                Some(libm::log(above / below)).filter(|slope| slope.is_finite()).unwrap_or(0.0)
            };
            let slopes: Vec<f64> = (0..dimensions).map(slope).collect();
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
