//! A fixed set of strategies, compared at points near a cluster.

use alloc::{sync::Arc, vec::Vec};

use crate::document::Axis;
use crate::input::Input;
use crate::model::{ClusterModel, Evaluation};
use crate::plan::limits::{LEAST_GAP, LEAST_GOODPUT};
use crate::plan::ranges::{Detail, Ensemble, Samples};
use crate::plan::{StrategyReport, contenders};
use crate::scenario::{Cluster, ExploreSettings, Recovery, Scenario, Strategy};

/// Goodputs this close are equal but for rounding.
pub(super) const TIE: f64 = 1e-12;

/// A gap below this share of the cluster's GPUs is a tie too, where nothing trains to speak of.
const LEAST_GAP_OF_ALL: f64 = 1e-5;

/// A sharp map of zones with more racks than this takes seconds.
const FEW_RACKS: u32 = 96;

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
    pub fn of(goodputs: &[f64]) -> Self {
        let mut lead = Self { winner: None, best: 0.0, runner_up: 0.0 };
        for (index, &goodput) in goodputs.iter().enumerate() {
            if goodput > lead.best * (1.0 + TIE) {
                let winner = (goodput >= LEAST_GOODPUT).then_some(index);
                lead = Self { winner, best: goodput, runner_up: lead.best };
            } else if goodput > lead.runner_up {
                lead.runner_up = goodput;
            }
        }
        lead
    }

    /// Whether `goodput` is too close to the best to be called worse, in a cluster of `total_gpus`.
    pub fn ties(&self, goodput: f64, total_gpus: f64) -> bool {
        let gap = self.best - goodput;
        gap <= self.best * LEAST_GAP || gap <= total_gpus * LEAST_GAP_OF_ALL
    }

    /// The strategy to name as the winner among `goodputs`: of those that tie for the lead, the
    /// `favourite`, or else the first.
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

/// Strategies in a cluster. If that has ranges, goodputs are means over them, and take hundreds of times as long.
#[derive(Clone, Debug)]
pub struct StrategyComparison {
    model: ClusterModel,
    strategies: Arc<[Strategy]>,
    effects: Effects,
}

impl StrategyComparison {
    /// A comparison of `strategies`. One that does not fit the rack scores zero.
    pub fn new(cluster: &Cluster, strategies: &[Strategy], effects: Effects) -> Self {
        let mut cluster = cluster.clone();
        cluster.job.group_gpus = cluster.job.group_gpus.filter(|_| effects.placement);
        Self { model: ClusterModel::new(cluster), strategies: strategies.into(), effects }
    }

    /// The strategies, in the order of every list of goodputs.
    pub fn strategies(&self) -> &[Strategy] {
        &self.strategies
    }

    /// The same, worked out [roughly](ClusterModel::rough).
    #[must_use]
    pub(super) fn rough(self) -> Self {
        Self { model: self.model.rough(), ..self }
    }

    /// Whether its goodputs are still means over ranges once the inputs of `axes` are known.
    pub(super) fn is_averaged(&self, axes: &[Axis]) -> bool {
        let is_known = |key: &str| axes.iter().any(|axis| axis.input().spec().key == key);
        !self.model.cluster.ranged_keys().all(is_known)
    }

    /// Whether they are means, over drift or over the ranges that `axes` leave. Those have no kinks.
    pub(super) fn is_smooth(&self, axes: &[Axis]) -> bool {
        self.is_averaged(axes) || self.model.drift.shape().is_some()
    }

    /// Whether they take too long to find every sliver of a map. The paper's maps are known by theirs.
    pub(super) fn is_costly(&self) -> bool {
        let Cluster { hardware, job, .. } = &self.model.cluster;
        let is_slow = self.model.is_slow() || job.recovery == Recovery::Shrink;
        (is_slow || hardware.racks > FEW_RACKS) && !hardware.has_papers_trays()
    }

    /// All GPUs in the cluster.
    pub fn total_gpus(&self) -> f64 {
        self.model.cluster.hardware.total_gpus()
    }

    /// The comparison with some continuous inputs at other values.
    #[must_use]
    pub fn at(&self, settings: &[(Input, f64)]) -> Self {
        let mut scenario = Scenario::from(self.model.cluster.clone());
        for &(input, value) in settings {
            input.set_nearest(&mut scenario, value);
        }
        let model = self.model.updated(scenario.cluster);
        Self { model, strategies: self.strategies.clone(), effects: self.effects }
    }

    /// The goodput of each strategy whose index is `wanted`, with its spares chosen afresh. The others have zero.
    pub async fn goodputs(&self, wanted: impl Fn(usize) -> bool) -> Vec<f64> {
        let cluster = &self.model.cluster;
        let samples = match self.strategies.iter().find(|strategy| cluster.hardware.fits(strategy))
        {
            Some(&first) if cluster.has_ranges() => {
                Some(Samples::new(cluster, first, Detail::Rough).await)
            }
            _ => None,
        };
        let mut goodputs = Vec::with_capacity(self.strategies.len());
        for (index, strategy) in self.strategies.iter().enumerate() {
            let cett = match &samples {
                _ if !wanted(index) || !cluster.hardware.fits(strategy) => 0.0,
                None => Evaluation::new(&self.model, strategy).await.best_cett().await,
                Some(samples) => {
                    let best = Ensemble::of(samples, *strategy).await.best_job().await;
                    best.map_or(0.0, |best| best.height / cluster.flawless_goodput(strategy))
                }
            };
            goodputs.push(self.scale(strategy) * cett);
        }
        goodputs
    }

    /// The goodput of the job of `report`, with its spares and periods kept as they are. Every effect counts.
    pub async fn goodput_keeping(&self, report: &StrategyReport) -> f64 {
        let cluster = &self.model.cluster;
        let Some(job) = report.job(cluster) else { return 0.0 };
        let samples = Samples::new(cluster, report.into(), Detail::Rough).await;
        Ensemble::new(&samples).await.rate(job).await.height
    }

    /// The best spare blocks, if there is only one strategy, it can run, and nothing is left in doubt.
    pub(super) async fn lone_spares(&self) -> Option<u32> {
        match &*self.strategies {
            [strategy]
                if self.model.cluster.hardware.fits(strategy)
                    && !self.model.cluster.has_ranges() =>
            {
                Some(
                    Evaluation::new(&self.model, strategy)
                        .await
                        .best_job()
                        .await?
                        .reserved_blocks(),
                )
            }
            _ => None,
        }
    }

    /// The best of the few strategies that the plan would show here.
    pub(super) async fn local_favourite(mut self) -> Option<Strategy> {
        self.strategies = contenders(&self.model).await.into();
        Lead::of(&self.goodputs(|_| true).await).winner.map(|winner| self.strategies[winner])
    }

    /// The goodput of `strategy` at a CETT of 1, with the gains that count.
    fn scale(&self, strategy: &Strategy) -> f64 {
        let gains = self.model.cluster.gains(strategy);
        let counted = |counts: bool, gain: f64| if counts { gain } else { 1.0 };
        self.total_gpus()
            * counted(self.effects.hardware_gain, gains.hardware)
            * counted(self.effects.model_gain, gains.model)
    }
}
