//! What to improve first: the mean goodput gained by making each input better by one factor.

use alloc::vec::Vec;

use super::Lead;
use crate::input::{Improvement, Input, Quantity, Value};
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
    /// The mean goodput of the decision with that value.
    pub goodput: f64,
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
        let (baseline, today) = best_of(&scenario, None).await;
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
        ranked.sort_by(|one, other| other.goodput.total_cmp(&one.goodput));
        Self { baseline, ranked }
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
    let (goodput, strategy) = best_of(&improved, today).await;
    Some(Lever { input, from, to, goodput, strategy })
}

/// The best goodput, and the strategy that gives it: `today`'s, if that ties.
async fn best_of(scenario: &Scenario, today: Option<Strategy>) -> (f64, Option<Strategy>) {
    let decision = Decision::new(&scenario.cluster, &Pace::default()).await;
    let Some((best, _)) = decision.best() else { return (0.0, None) };
    let ties = |report: &&StrategyReport| {
        Some(Strategy::from(*report)) == today
            && Lead::of(&[best.goodput()])
                .ties(report.goodput(), scenario.cluster.hardware.total_gpus())
    };
    (best.goodput(), Some(decision.strategies.iter().find(ties).unwrap_or(best).into()))
}
