//! What to improve first: the mean goodput gained by making each input better by one factor.

use alloc::vec::Vec;

use super::Lead;
use crate::input::{Improvement, Input, Quantity, Value};
use crate::math::rank;
use crate::pace::Pace;
use crate::plan::{Decision, StrategyReport};
use crate::scenario::{Cluster, Scenario, Strategy};

/// One input, improved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lever {
    /// The input.
    pub input: Input,
    /// Its value today.
    pub from: Value,
    /// Its improved value. Both ends of a range are improved.
    pub to: Value,
    /// The mean goodput of the decision with that value, and its net gain from lending.
    pub goodput: f64,
    /// The part of that which is the job's own.
    pub job_goodput: f64,
    /// The strategy that gives it.
    pub strategy: Option<Strategy>,
}

/// The levers of a cluster. Strategy and spares are chosen again for each, even if pinned.
#[derive(Clone, Debug)]
pub struct Levers {
    /// That of the decision before any lever is moved.
    pub baseline: f64,
    /// The levers that can move, from the most goodput to the least.
    pub ranked: Vec<Lever>,
}

impl Levers {
    /// Improves each lever of `cluster` by `factor`.
    pub async fn new(cluster: &Cluster, factor: f64, pace: &Pace) -> Self {
        let scenario = Scenario::from(cluster.pinning(None));
        let decision = Decision::new(&scenario.cluster, &Pace::default()).await;
        let today = decision.best().map(|(best, _)| best.into());
        let mut ranked: Vec<Lever> = Vec::new();
        let is_lever = |input: &Input| input.usage().lever.is_some() && input.applies(&scenario);
        let inputs: Vec<Input> = Input::ALL.iter().copied().filter(is_lever).collect();
        for (index, &input) in inputs.iter().enumerate() {
            pace.tell(index, inputs.len());
            let factors: &[f64] = match input.usage().lever {
                Some(Improvement::Higher) => &[factor],
                Some(Improvement::Lower) => &[1.0 / factor],
                Some(Improvement::EitherWay) => &[1.0 / factor, factor],
                None => &[],
            };
            let mut best: Option<Lever> = None;
            for &factor in factors {
                let tried = pull(&scenario, input, factor, today).await;
                best = tried
                    .filter(|tried| best.is_none_or(|best| tried.goodput >= best.goodput))
                    .or(best);
            }
            ranked.extend(best);
        }
        rank(&mut ranked, |lever| lever.goodput);
        Self { baseline: decision.worth(), ranked }
    }
}

async fn pull(
    scenario: &Scenario,
    input: Input,
    factor: f64,
    today: Option<Strategy>,
) -> Option<Lever> {
    let from = input.get(scenario);
    let centre = from.number().filter(|&centre| centre > 0.0)?;
    let floor = match scenario.cluster.saving.shortest_period {
        Some(shortest) if input == Input::Checkpoint => shortest.seconds().min(centre),
        _ if input.spec().quantity == Quantity::Count => 1.0,
        _ => 0.0,
    };
    let to = match from {
        Value::Range(range) => {
            input.near_ends(range.ends().map(|end| (end * factor).max(floor)), 4)
        }
        _ => input.tidy(centre * factor, 4).max(floor).into(),
    };
    if to == from {
        return None;
    }
    let mut improved = scenario.clone();
    input.set(&mut improved, to).ok()?;
    let decision = Decision::new(&improved.cluster, &Pace::default()).await;
    Some(Lever {
        input,
        from,
        to,
        goodput: decision.worth(),
        job_goodput: decision.best().map_or(0.0, |(_, job)| job.goodput * job.kept()),
        strategy: winner(&improved.cluster, &decision, today),
    })
}

/// The best strategy of `decision`: `today`'s, if that ties.
fn winner(cluster: &Cluster, decision: &Decision, today: Option<Strategy>) -> Option<Strategy> {
    let (best, _) = decision.best()?;
    let ties = |report: &&StrategyReport| {
        Some(Strategy::from(*report)) == today
            && Lead::of(&[best.goodput()]).ties(report.goodput(), cluster.hardware.total_gpus())
    };
    Some(decision.strategies.iter().find(ties).unwrap_or(best).into())
}
