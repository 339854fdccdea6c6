//! What it would be worth to know a ranged input before deciding.

use alloc::{vec, vec::Vec};

use super::choosing::add_new;
use super::contenders::winner;
use super::ranges::{Detail, Ensemble, Samples};
use super::{Decision, StrategyReport};
use crate::input::Input;
use crate::math::search::Point;
use crate::math::{Range, mean, normal_density, rank};
use crate::model::JobPlan;
use crate::pace::Pace;
use crate::scenario::{Cluster, Scenario, Strategy};

/// A strategy, and its job.
type Choice = (Strategy, JobPlan);

/// The winner is sought in so many of the samples. One that wins in none is worth too little to count.
const SEARCHED_SAMPLES: usize = 64;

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
    /// What could be learnt about the ranges of `cluster`. It is empty if nothing trains.
    pub async fn new(cluster: &Cluster, pace: &Pace) -> Self {
        let scenario = Scenario::from(cluster.pinning(None));
        let cluster = &scenario.cluster;
        let mut ranged = cluster.ranged();
        ranged.retain(|(input, _)| input.applies(&scenario));
        let parts = ranged.len() + 2;
        let decision = Decision::new(cluster, &pace.part(0, parts)).await;
        let Some((best, _)) = decision.best() else { return Self::default() };
        let Some(job) = best.job(cluster) else { return Self::default() };
        let all = hindsight(cluster, best, &pace.part(1, parts)).await - best.goodput();
        let strategies = ever_best(&Samples::new(cluster, best.into(), Detail::Usual).await).await;
        let mut gains: Vec<(Input, f64)> = Vec::new();
        for &(input, range) in &ranged {
            pace.tell(gains.len() + 2, parts);
            let gain = if ranged.len() == 1 {
                all
            } else {
                gain(&scenario, input, range, &strategies, (best.into(), job)).await.min(all)
            };
            gains.push((input, gain));
        }
        rank(&mut gains, |&(_, gain)| gain);
        Self { baseline: best.goodput(), gains, all }
    }
}

/// The mean goodput of deciding with every value known, where `best` is decided without.
pub(super) async fn hindsight(cluster: &Cluster, best: &StrategyReport, pace: &Pace) -> f64 {
    let samples = Samples::new(cluster, best.into(), Detail::Cases).await;
    let mut goodputs = Vec::with_capacity(samples.models.len());
    for model in &samples.models {
        pace.tell(goodputs.len(), samples.models.len());
        goodputs.push(winner(model).await.map_or(0.0, |best| best.goodput()));
    }
    mean(&goodputs).max(best.goodput())
}

/// The samples' own strategy, and those that win in at least one of a spread of them.
async fn ever_best(samples: &Samples) -> Vec<Strategy> {
    let mut strategies = vec![samples.strategy];
    let spread = samples.models.iter().step_by(samples.models.len().div_ceil(SEARCHED_SAMPLES));
    for model in spread.chain(samples.models.last()) {
        add_new(&mut strategies, winner(model).await.as_ref().map(Strategy::from));
    }
    strategies
}

/// The gain from knowing `input`, where the choice is among `strategies`.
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
    let mut known = scenario.clone();
    let mut at_centre = None;
    let mut regrets = [0.0; 2];
    for score in SCORES {
        input.set_nearest(&mut known, range.at(score));
        let samples = Samples::new(&known.cluster, today.0, Detail::Rough).await;
        let mut best = Point { place: today, height: 0.0 };
        for &strategy in strategies {
            let rated = Ensemble::of(&samples, strategy).await.best_job().await;
            if let Some(Point { place, height }) = rated.filter(|job| job.height > best.height) {
                best = Point { place: (strategy, place), height };
            }
        }
        let kept = [today, *at_centre.get_or_insert(best.place)];
        for (regret, (strategy, job)) in regrets.iter_mut().zip(kept) {
            let goodput = Ensemble::of(&samples, strategy).await.rate(job).await.height;
            *regret += normal_density(score) * (best.height - goodput).max(0.0);
        }
    }
    regrets[0].min(regrets[1]) / SCORES.map(normal_density).iter().sum::<f64>()
}
