//! What it would be worth to know a ranged input before deciding.

use alloc::vec::Vec;

use super::choosing::{Weighed, winner};
use super::ensemble::Choice;
use super::{Detail, Ensemble, Samples, best_of, choices, regret};
use crate::input::Input;
use crate::math::Range;
use crate::model::ClusterModel;
use crate::pace::Pace;
use crate::plan::Plan;
use crate::scenario::{Cluster, Scenario, Strategy};

/// The normal scores at which an input is tried, the centre first. The trapezoid rule on them is
/// good to a few percent even where the decision jumps.
const SCORES: [f64; 9] = [0.0, -0.7, 0.7, -1.4, 1.4, -2.1, 2.1, -2.8, 2.8];

/// The expected value of information: the mean goodput gained by deciding after learning something.
/// Strategy, spares and automatic periods may all change, even if the spares are pinned.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Learning {
    /// The mean goodput with nothing learnt.
    pub baseline: f64,
    /// Each ranged input that does anything, with the gain from knowing it alone, the largest first.
    pub gains: Vec<(Input, f64)>,
    /// The gain from knowing them all.
    pub all: f64,
}

impl Learning {
    /// That of `cluster`. It is empty if nothing trains.
    pub async fn new(cluster: &Cluster, pace: &Pace) -> Self {
        let scenario = Scenario::from(Cluster { pinned_spares: None, ..cluster.clone() });
        let mut ranged = cluster.ranged();
        ranged.retain(|(input, _)| input.applies(&scenario));
        let (cluster, parts) = (&scenario.cluster, ranged.len() + 2);
        let central = Plan::of(&ClusterModel::new(cluster.central())).await;
        let Some(today) = best_of(&choices(cluster, &central, &pace.part(0, parts)).await) else {
            return Self::default();
        };
        let samples = Samples::new(cluster, today.strategy, Detail::Usual).await;
        let all = regret(cluster, &today, &pace.part(1, parts)).await;
        let strategies = ever_best(&samples).await;
        let mut gains: Vec<(Input, f64)> = Vec::new();
        for &(input, range) in &ranged {
            _ = pace.part(gains.len() + 2, parts);
            let gain = if ranged.len() == 1 {
                all
            } else {
                gain(&scenario, input, range, &strategies, today).await.min(all)
            };
            gains.insert(gains.partition_point(|&(_, other)| other >= gain), (input, gain));
        }
        Self { baseline: today.goodput, gains, all }
    }
}

/// The samples' own strategy, and those that win in at least one of a spread of them.
async fn ever_best(samples: &Samples) -> Vec<Strategy> {
    let mut strategies = alloc::vec![samples.strategy];
    for model in samples
        .models
        .iter()
        .step_by(samples.models.len().div_ceil(64))
        .chain(samples.models.last())
    {
        let winner = winner(model).await;
        strategies.extend(winner.filter(|winner| !strategies.contains(winner)));
    }
    strategies
}

/// The gain from knowing `input`.
///
/// Every value of it meets the same samples of the others, and the gain is counted from the better
/// of `today`'s choice and the centre's. An input that changes no decision thus gains exactly nothing.
async fn gain(
    scenario: &Scenario,
    input: Input,
    range: Range,
    strategies: &[Strategy],
    today: Choice,
) -> f64 {
    let (mut known, mut centres) = (scenario.clone(), None);
    let (mut weights, mut regrets) = (0.0, [0.0; 2]);
    for score in SCORES {
        input.set_nearest(&mut known, range.at(score));
        let samples = Samples::new(&known.cluster, today.strategy, Detail::Rough).await;
        let mut weighed: Vec<Weighed> = Vec::new();
        for &strategy in strategies {
            weighed.push((strategy, Ensemble::of(&samples, strategy).await.choose().await));
        }
        let best = best_of(&weighed);
        let weight = libm::exp(-0.5 * score * score);
        for (regret, kept) in
            regrets.iter_mut().zip([today, *centres.get_or_insert(best.unwrap_or(today))])
        {
            let kept = Ensemble::of(&samples, kept.strategy).await.rate(kept.job).await;
            *regret += weight * (best.map_or(0.0, |best| best.goodput) - kept.goodput).max(0.0);
        }
        weights += weight;
    }
    regrets[0].min(regrets[1]) / weights
}
