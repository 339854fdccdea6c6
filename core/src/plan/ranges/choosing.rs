//! Which strategies are weighed over the ranges, and what each of them should do.

use alloc::vec::Vec;

use super::ensemble::Choice;
use super::{Detail, Ensemble, Samples};
use crate::math::{mean, ranking};
use crate::model::ClusterModel;
use crate::pace::Pace;
use crate::plan::Plan;
use crate::plan::candidates::candidates;
use crate::scenario::{Cluster, MAX_STRATEGIES, Strategy};

/// The ranks among the samples at which the automatic search is run as well.
const SCOUTED: [f64; 3] = [0.98, 0.85, 0.15];

/// So many strategies, within this share of the best, are weighed again over finer samples.
const FINALISTS: usize = 3;
const CLOSE: f64 = 0.006;

/// A strategy, with its best job if it can run.
pub type Weighed = (Strategy, Option<Choice>);

/// The strategies of the `central` plan, in its order. If those came from the automatic search,
/// any follow that win elsewhere in the ranges, and the neighbours of the best.
pub async fn choices(cluster: &Cluster, central: &Plan, pace: &Pace) -> Vec<Weighed> {
    let mut strategies: Vec<Strategy> = central.strategies.iter().map(Strategy::from).collect();
    let all =
        if cluster.fitting_strategies().is_empty() { candidates(cluster) } else { Vec::new() };
    if all.len() > strategies.len() {
        let samples = Samples::new(cluster, all[0], Detail::Rough).await;
        for rank in SCOUTED {
            let winner =
                winner(&samples.models[(rank * samples.models.len() as f64) as usize]).await;
            strategies.extend(winner.filter(|winner| !strategies.contains(winner)));
        }
    }
    let mut weighed: Vec<Weighed> = Vec::new();
    while let Some(&strategy) =
        strategies.get(weighed.len()).filter(|_| weighed.len() < MAX_STRATEGIES)
    {
        _ = pace.part(weighed.len(), strategies.len());
        weighed.push(weigh(cluster, strategy).await);
        if weighed.len() == strategies.len() {
            let place = best_of(&weighed)
                .and_then(|best| all.iter().position(|&other| other == best.strategy));
            for &neighbour in place
                .map_or(&[][..], |place| &all[place.saturating_sub(1)..all.len().min(place + 2)])
            {
                let is_alike =
                    place.is_some_and(|place| all[place].block_gpus == neighbour.block_gpus);
                strategies
                    .extend((is_alike && !strategies.contains(&neighbour)).then_some(neighbour));
            }
        }
    }
    let goodputs: Vec<f64> =
        weighed.iter().map(|(_, choice)| choice.map_or(0.0, |choice| choice.goodput)).collect();
    let order = ranking(&goodputs);
    for &index in order
        .iter()
        .take(FINALISTS)
        .filter(|&&index| goodputs[index] > goodputs[order[0]] * (1.0 - CLOSE))
    {
        if let Some(choice) = &mut weighed[index].1 {
            refine(cluster, choice).await;
        }
    }
    weighed
}

/// Takes the mean of `choice`, and its size, over the finest samples.
pub async fn refine(cluster: &Cluster, choice: &mut Choice) {
    if choice.detail.lattice(cluster) != Detail::Fine.lattice(cluster) {
        let samples = Samples::new(cluster, choice.strategy, Detail::Fine).await;
        let ensemble = Ensemble::new(&samples).await;
        *choice = ensemble.rate(choice.job).await;
        if cluster.pinned_spares.is_none() {
            ensemble.resize(choice).await;
        }
    }
}

/// `strategy` with its best job.
pub async fn weigh(cluster: &Cluster, strategy: Strategy) -> Weighed {
    let samples = Samples::new(cluster, strategy, Detail::Usual).await;
    (strategy, Ensemble::new(&samples).await.choose().await)
}

/// The best strategy for one sample.
pub async fn winner(model: &ClusterModel) -> Option<Strategy> {
    Plan::of(model).await.best().map(|(best, _)| best.into())
}

/// The choice with the most mean goodput, unless none trains. A tie goes to the earlier one.
pub fn best_of(weighed: &[Weighed]) -> Option<Choice> {
    let choices =
        weighed.iter().filter_map(|&(_, choice)| choice).filter(|choice| choice.goodput > 0.0);
    choices.reduce(|best, other| if other.goodput > best.goodput { other } else { best })
}

/// The mean goodput that `choice` gives up, beside deciding with the values known.
pub async fn regret(cluster: &Cluster, choice: &Choice, pace: &Pace) -> f64 {
    let samples = Samples::new(cluster, choice.strategy, Detail::Usual).await;
    let mut goodputs = Vec::with_capacity(samples.models.len());
    for model in &samples.models {
        _ = pace.part(goodputs.len(), samples.models.len());
        goodputs.push(Plan::of(model).await.best().map_or(0.0, |(best, _)| best.goodput()));
    }
    (mean(&goodputs) - choice.goodput).max(0.0)
}
