//! What to improve first: the mean goodput gained by making each input better by one factor.

use alloc::vec::Vec;

use super::Lead;
use crate::input::{Improvement, Input, Quantity, Value};
use crate::math::rank;
use crate::pace::Pace;
use crate::plan::money::worth;
use crate::plan::{Decision, StrategyReport, decide_for, estimate};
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
    /// Improves each lever of `cluster`, for which `today` is the decision, by `factor`.
    pub async fn new(cluster: &Cluster, today: &Decision, factor: f64, pace: &Pace) -> Self {
        let scenario = Scenario::from(cluster.pinning(None));
        let today = today.unpinned.as_deref().unwrap_or(today);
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
        let baseline = estimate(&scenario.cluster, today).await.as_ref().map_or(0.0, worth);
        Self { baseline, ranked }
    }
}

/// The value of `input` in `scenario` times `factor`, unless its limits leave it where it is.
pub(crate) fn moved(scenario: &Scenario, input: Input, factor: f64) -> Option<Value> {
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
    (to != from).then_some(to)
}

async fn pull(scenario: &Scenario, input: Input, factor: f64, today: &Decision) -> Option<Lever> {
    let to = moved(scenario, input, factor)?;
    let mut improved = scenario.clone();
    input.set(&mut improved, to).ok()?;
    let best = estimate(&improved.cluster, today).await;
    let job = best.as_ref().and_then(|best| best.performance.as_ref());
    Some(Lever {
        input,
        from: input.get(scenario),
        to,
        goodput: best.as_ref().map_or(0.0, worth),
        job_goodput: job.map_or(0.0, |job| job.goodput * job.kept()),
        strategy: match &best {
            Some(best) => Some(winner(&improved.cluster, best, today).await),
            None => None,
        },
    })
}

/// The strategy of `best`, or else `today`'s if that ties with it in `cluster`.
async fn winner(cluster: &Cluster, best: &StrategyReport, today: &Decision) -> Strategy {
    let own = Strategy::from(best);
    let Some(kept) = today.best().map(|(kept, _)| kept.into()).filter(|&kept| kept != own) else {
        return own;
    };
    let goodput = decide_for(cluster, &kept).await.goodput();
    if Lead::of(&[best.goodput()]).ties(goodput, cluster.hardware.total_gpus()) {
        kept
    } else {
        own
    }
}
