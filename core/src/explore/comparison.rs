//! A fixed set of strategies, compared at points near a cluster.

use alloc::vec::Vec;

use crate::input::Input;
use crate::model::{ClusterModel, Evaluation};
use crate::pace::pause;
use crate::plan::contenders;
use crate::scenario::{Cluster, ExploreSettings, Scenario, Strategy};

/// A goodput below this many GPUs counts as no training at all.
const LEAST_GOODPUT: f64 = 1e-3;

/// Goodputs this close are equal but for rounding.
pub(super) const TIE: f64 = 1e-12;

/// A gap below this share of the best goodput shows as 0.0%, and is called a tie.
const LEAST_GAP: f64 = 5e-4;
/// So is one below this share of the cluster's GPUs, where nothing trains to speak of.
const LEAST_GAP_OF_ALL: f64 = 1e-5;

/// Which effects a comparison counts, beyond CETT.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effects {
    /// The speed gained from a larger block.
    pub model_gain: bool,
    /// The speed gained from the power of idle trays.
    pub hardware_gain: bool,
    /// The placement constraint.
    pub placement: bool,
}

impl Effects {
    /// Everything, as in the plan.
    pub const ALL: Self = Self { model_gain: true, hardware_gain: true, placement: true };

    /// The paper's Figures 2 to 5, each of which counts one more effect.
    pub const FIGURES: [Self; 4] = [
        Self { model_gain: false, hardware_gain: false, placement: false },
        Self { model_gain: true, hardware_gain: false, placement: false },
        Self { model_gain: true, hardware_gain: true, placement: false },
        Self::ALL,
    ];

    /// The effects that the map's switches choose.
    pub fn chosen(settings: &ExploreSettings) -> Self {
        Self {
            model_gain: settings.model_gain,
            hardware_gain: settings.hardware_gain,
            placement: settings.placement,
        }
    }
}

/// Who leads at one point, and by how much.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lead {
    /// The index of the best strategy, unless none trains. Ties go to the earlier one.
    pub winner: Option<usize>,
    /// Its goodput.
    pub best: f64,
    /// The next best goodput.
    pub runner_up: f64,
}

impl Lead {
    /// The lead among `goodputs`.
    #[inline]
    pub fn of(goodputs: &[f64]) -> Self {
        let (mut winner, mut best, mut runner_up) = (0, 0.0, 0.0);
        for (index, &goodput) in goodputs.iter().enumerate() {
            if goodput > best * (1.0 + TIE) {
                (winner, best, runner_up) = (index, goodput, best);
            } else if goodput > runner_up {
                runner_up = goodput;
            }
        }
        Self { winner: (best >= LEAST_GOODPUT).then_some(winner), best, runner_up }
    }

    /// Whether `goodput` is too close to the best to be called worse, in a cluster of `total_gpus`.
    #[inline]
    pub fn ties(&self, goodput: f64, total_gpus: f64) -> bool {
        let gap = self.best - goodput;
        gap <= self.best * LEAST_GAP || gap <= total_gpus * LEAST_GAP_OF_ALL
    }

    /// The strategy to name as the winner among `goodputs`: of those that tie for the lead, the
    /// `favourite`, or else the first.
    #[inline]
    pub fn named(
        &self,
        goodputs: &[f64],
        favourite: Option<usize>,
        total_gpus: f64,
    ) -> Option<usize> {
        if !self.ties(self.runner_up, total_gpus) {
            return self.winner;
        }
        let ties = |&index: &usize| {
            goodputs.get(index).is_some_and(|&goodput| self.ties(goodput, total_gpus))
        };
        self.winner.and(favourite.into_iter().chain(0..goodputs.len()).find(ties))
    }

    /// The share of the best goodput that is lost by settling for `goodput`.
    pub fn shortfall(&self, goodput: f64) -> f64 {
        if self.winner.is_some() { 1.0 - goodput / self.best } else { 0.0 }
    }
}

/// Strategies, and a cluster whose continuous inputs can be moved.
#[derive(Clone, Debug)]
pub struct StrategyComparison {
    scenario: Scenario,
    model: ClusterModel,
    strategies: Vec<Strategy>,
    effects: Effects,
}

impl StrategyComparison {
    /// A comparison of `strategies`. One that does not fit the rack scores zero.
    pub fn new(cluster: &Cluster, strategies: &[Strategy], effects: Effects) -> Self {
        let group_gpus = cluster.group_gpus.filter(|_| effects.placement);
        let cluster = Cluster { group_gpus, ..cluster.central() };
        Self {
            model: ClusterModel::new(cluster.clone()),
            scenario: cluster.into(),
            strategies: strategies.into(),
            effects,
        }
    }

    /// The strategies, in the order of every list of goodputs.
    pub fn strategies(&self) -> &[Strategy] {
        &self.strategies
    }

    /// All GPUs in the cluster.
    pub fn total_gpus(&self) -> f64 {
        self.model.cluster.total_gpus()
    }

    /// Whether its goodputs should be worked out with pauses.
    pub(super) fn is_slow(&self) -> bool {
        self.model.is_slow()
    }

    /// The best spare blocks, if there is only one strategy and it can run.
    pub(super) async fn lone_spares(&self) -> Option<u32> {
        let ([strategy], true) =
            (&self.strategies[..], self.strategies.iter().all(|one| self.model.cluster.fits(one)))
        else {
            return None;
        };
        let evaluation = Evaluation::paced(&self.model, strategy).await;
        Some(evaluation.layout.reserved_blocks(evaluation.groups().await?))
    }

    /// Moves inputs to new values, where they stay.
    pub fn move_to(&mut self, settings: &[(Input, f64)]) {
        for &(input, value) in settings {
            input.set_nearest(&mut self.scenario, value);
        }
        self.model = self.model.updated(self.scenario.cluster.clone());
    }

    /// The goodput of the strategy at `index`, with its spares chosen afresh.
    pub fn goodput(&self, index: usize) -> f64 {
        let strategy = &self.strategies[index];
        self.scale(strategy)
            .map_or(0.0, |scale| scale * Evaluation::new(&self.model, strategy).cett())
    }

    /// The same for every strategy that is `wanted`, as work that pauses. The others have zero.
    pub async fn goodputs(&self, wanted: &dyn Fn(usize) -> bool) -> Vec<f64> {
        let mut goodputs = Vec::with_capacity(self.strategies.len());
        for (index, strategy) in self.strategies.iter().enumerate() {
            goodputs.push(match self.scale(strategy).filter(|_| wanted(index)) {
                Some(scale) => {
                    scale * Evaluation::paced(&self.model, strategy).await.paced_cett().await
                }
                None => 0.0,
            });
            if self.is_slow() || index == 0 {
                pause().await;
            }
        }
        goodputs
    }

    /// The best of the few strategies that the plan would show here.
    pub(super) async fn local_favourite(mut self) -> Option<Strategy> {
        self.strategies = contenders(&self.model).await;
        Lead::of(&self.goodputs(&|_| true).await).winner.map(|winner| self.strategies[winner])
    }

    /// The goodput of `strategy` at a CETT of 1, if it fits the rack.
    fn scale(&self, strategy: &Strategy) -> Option<f64> {
        let cluster = &self.model.cluster;
        let counted = |counts: bool, gain: f64| if counts { gain } else { 1.0 };
        cluster.fits(strategy).then(|| {
            let gains = cluster.gains(strategy);
            cluster.total_gpus()
                * counted(self.effects.hardware_gain, gains.hardware)
                * counted(self.effects.model_gain, gains.model)
        })
    }
}
