//! What to do with a cluster, whether or not it has ranges.

use alloc::vec::Vec;

use super::ranges::{Choice, Detail, Ensemble, Samples, Spread, choices, refine, weigh};
use super::{Performance, Plan, StrategyReport};
use crate::input::Input;
use crate::math::{Band, Range, Z_95};
use crate::model::{ClusterModel, Evaluation, JobPlan};
use crate::pace::{Pace, at_once, pause};
use crate::scenario::{Cluster, Scenario, Strategy};

/// Each strategy with its one job. Over ranges, that is the job with the most mean goodput.
#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    /// The strategies, whose results are means. Those of the central values come first, in their order.
    pub plan: Plan,
    /// How each one's results spread. It is empty if there are no ranges.
    pub spreads: Vec<Spread>,
    /// What the central values alone would call for, if there are ranges and it trains.
    pub best_guess: Option<BestGuess>,
}

/// The decision for the central values.
#[derive(Clone, Debug, PartialEq)]
pub struct BestGuess {
    /// Its mean results over the ranges.
    pub report: StrategyReport,
    /// The range at one of whose ends it falls furthest behind the decision.
    pub weakness: Option<(Input, Range)>,
}

/// One with no strategies.
impl Default for Decision {
    fn default() -> Self {
        Plan { total_gpus: 0, best: None, strategies: Vec::new(), uncertain: None }.into()
    }
}

impl From<Plan> for Decision {
    fn from(plan: Plan) -> Self {
        Self { plan, spreads: Vec::new(), best_guess: None }
    }
}

impl From<&Cluster> for Decision {
    fn from(cluster: &Cluster) -> Self {
        at_once(Self::new(cluster, &Pace::default()))
    }
}

impl Decision {
    /// The decision for `cluster`.
    pub async fn new(cluster: &Cluster, pace: &Pace) -> Self {
        let central = Self::central(cluster, pace).await.plan;
        if !cluster.has_ranges() {
            return central.into();
        }
        let weighed = choices(cluster, &central, &pace.part(0, 2)).await;
        let (pace, mut guess) = (pace.part(1, 2), None);
        let (mut reports, mut spreads) = (Vec::new(), Vec::new());
        for (index, &(strategy, choice)) in weighed.iter().enumerate() {
            _ = pace.part(index, weighed.len());
            let samples = Samples::new(
                cluster,
                strategy,
                choice.map_or(Detail::Rough, |choice| choice.detail),
            )
            .await;
            let ensemble = Ensemble::new(&samples).await;
            let (report, spread) = ensemble.average(choice.map(|choice| choice.job)).await;
            reports.push(report);
            spreads.push(spread);
            if central.best == Some(index)
                && let Some(job) = ensemble.central.best_job().await
            {
                guess = Some((strategy, job, ensemble.average(Some(job)).await.0));
            }
        }
        let (plan, mut best_guess) = (Plan::ranked(cluster, reports), None);
        let ranked: Vec<(usize, Choice)> = plan
            .ranking()
            .into_iter()
            .filter_map(|index| Some((index, weighed[index].1?)))
            .collect();
        count_wins(cluster, &ranked, &mut spreads).await;
        if let Some(((_, best), (strategy, job, report))) = ranked.first().zip(guess) {
            let weakness = weakness(cluster, [(best.strategy, best.job), (strategy, job)]).await;
            best_guess = Some(BestGuess { report, weakness });
        }
        Self { plan, spreads, best_guess }
    }

    /// The same with every range at its centre.
    pub async fn central(cluster: &Cluster, _: &Pace) -> Self {
        Plan::of(&ClusterModel::new(cluster.central())).await.into()
    }

    /// The best strategy and its results, unless none trains at all.
    pub fn best(&self) -> Option<(&StrategyReport, &Performance)> {
        self.plan.best()
    }

    /// The goodput of the strategy at `index`, with its spread.
    pub fn goodput(&self, index: usize) -> Band {
        self.spread(index).goodput
    }

    /// The spread of the strategy at `index`. With no ranges, its bands have no width.
    pub fn spread(&self, index: usize) -> Spread {
        self.spreads.get(index).cloned().unwrap_or_else(|| {
            let job = self.plan.strategies[index].performance.clone().unwrap_or_default();
            Spread {
                goodput: Band::exact(job.goodput),
                ettr: Band::exact(job.ettr),
                cett: Band::exact(job.cett),
                interruptions: Band::exact(1.0 / job.time_between_interruptions.seconds()),
                chance_best: f64::from(self.plan.best == Some(index)),
            }
        })
    }
}

/// The results of `strategy` in `cluster`, as in a [`Decision`].
pub async fn decide_for(cluster: &Cluster, strategy: &Strategy) -> StrategyReport {
    if !cluster.has_ranges() {
        return StrategyReport::of(&ClusterModel::new(cluster.clone()), strategy).await;
    }
    let (_, mut choice) = weigh(cluster, *strategy).await;
    if let Some(choice) = &mut choice {
        refine(cluster, choice).await;
    }
    let samples = Samples::new(cluster, *strategy, Detail::Fine).await;
    Ensemble::new(&samples).await.average(choice.map(|choice| choice.job)).await.0
}

/// Gives each of the `ranked` choices its chance of being best, on samples that they share. A tie goes to the earlier.
async fn count_wins(cluster: &Cluster, ranked: &[(usize, Choice)], spreads: &mut [Spread]) {
    let Some((first, best)) = ranked.first() else { return };
    let samples = Samples::new(cluster, best.strategy, Detail::Usual).await;
    let mut leaders = alloc::vec![(*first, 0.0); samples.models.len()];
    for (index, choice) in ranked.iter().filter(|_| ranked.len() > 1) {
        let goodputs = Ensemble::of(&samples, choice.strategy).await.goodputs(&choice.job).await;
        for (leader, goodput) in leaders.iter_mut().zip(goodputs) {
            if goodput > leader.1 {
                *leader = (*index, goodput);
            }
        }
    }
    for &(index, _) in &leaders {
        spreads[index].chance_best += 1.0 / leaders.len() as f64;
    }
}

/// The range at one of whose ends the second of `jobs` falls furthest behind the first.
async fn weakness(cluster: &Cluster, jobs: [(Strategy, JobPlan); 2]) -> Option<(Input, Range)> {
    let mut weakest: Option<(f64, (Input, Range))> = None;
    for (input, range) in cluster.ranged() {
        for score in [-Z_95, Z_95] {
            let mut scenario = Scenario::from(cluster.central());
            input.set_nearest(&mut scenario, range.at(score));
            let model = ClusterModel::new(scenario.cluster);
            let mut gap = 0.0;
            for ((strategy, job), sign) in jobs.iter().zip([1.0, -1.0]) {
                gap += sign
                    * Evaluation::paced(&model, strategy).await.cett_of(job)
                    * model.cluster.flawless_goodput(strategy);
            }
            if weakest.is_none_or(|(widest, _)| gap > widest) {
                weakest = Some((gap, (input, range)));
            }
            pause().await;
        }
    }
    weakest.map(|(_, ranged)| ranged)
}
