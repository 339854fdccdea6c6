//! Which strategies are weighed over the ranges, and what each of them should do.

use alloc::vec::Vec;

use super::ensemble::Choice;
use super::{Ensemble, Samples};
use crate::math::mean;
use crate::pace::{Pace, pause};
use crate::plan::Plan;
use crate::plan::candidates::candidates;
use crate::scenario::{MAX_STRATEGIES, Strategy};

/// The ranks among the samples at which the automatic search is run as well.
const SCOUTED: [f64; 3] = [0.98, 0.85, 0.15];

/// A strategy, with its best job if it can run.
pub type Weighed = (Strategy, Option<Choice>);

/// The strategies of the `central` plan, in its order. If those came from the automatic search,
/// any follow that win elsewhere in the ranges, and the neighbours of the best.
pub async fn choices(samples: &Samples, central: &Plan, pace: &Pace) -> Vec<Weighed> {
    let cluster = &samples.central.cluster;
    let mut strategies: Vec<Strategy> = central.strategies.iter().map(Strategy::from).collect();
    let all =
        if cluster.fitting_strategies().is_empty() { candidates(cluster) } else { Vec::new() };
    for rank in SCOUTED.into_iter().filter(|_| all.len() > central.strategies.len()) {
        let plan = Plan::of(&samples.models[(rank * samples.models.len() as f64) as usize]).await;
        let winner = plan.best().map(|(best, _)| Strategy::from(best));
        strategies.extend(winner.filter(|winner| !strategies.contains(winner)));
    }
    let mut weighed: Vec<Weighed> = Vec::new();
    while let Some(&strategy) =
        strategies.get(weighed.len()).filter(|_| weighed.len() < MAX_STRATEGIES)
    {
        _ = pace.part(weighed.len(), strategies.len());
        weighed.push((strategy, Ensemble::new(samples, strategy).await.choose().await));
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
    weighed
}

/// The choice with the most mean goodput, unless none trains. A tie goes to the earlier one.
pub fn best_of(weighed: &[Weighed]) -> Option<Choice> {
    let choices =
        weighed.iter().filter_map(|&(_, choice)| choice).filter(|choice| choice.goodput > 0.0);
    choices.reduce(|best, other| if other.goodput > best.goodput { other } else { best })
}

/// The mean goodput if one could decide knowing the values.
pub async fn hindsight(samples: &Samples, pace: &Pace) -> f64 {
    let mut goodputs = Vec::with_capacity(samples.models.len());
    for model in &samples.models {
        _ = pace.part(goodputs.len(), samples.models.len());
        goodputs.push(Plan::of(model).await.best().map_or(0.0, |(best, _)| best.goodput()));
        pause().await;
    }
    mean(&goodputs)
}
