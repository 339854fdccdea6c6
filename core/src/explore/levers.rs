//! What to improve first: the goodput gained by making each input better by one factor.

use alloc::vec::Vec;

use super::Lead;
use crate::input::{Improvement, Input, Quantity};
use crate::pace::Pace;
use crate::plan::{Decision, StrategyReport};
use crate::scenario::{Cluster, Scenario, Strategy};

/// One input, improved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lever {
    /// The input.
    pub input: Input,
    /// Its value today.
    pub from: f64,
    /// Its improved value.
    pub to: f64,
    /// The best goodput with that value.
    pub goodput: f64,
    /// The strategy that gives it.
    pub strategy: Option<Strategy>,
}

/// The levers of a cluster. Strategy and spares are chosen again for each, even if pinned.
#[derive(Clone, Debug)]
pub struct Levers {
    /// The best goodput before any lever is moved.
    pub baseline: f64,
    /// The levers that can move, from the most goodput to the least.
    pub ranked: Vec<Lever>,
}

impl Levers {
    /// Improves each lever of `cluster` by `factor`.
    pub async fn new(cluster: &Cluster, factor: f64) -> Self {
        let scenario = Scenario::from(cluster.central().pinning(None));
        let (baseline, today) = best_of(&scenario, None).await;
        let mut ranked: Vec<Lever> = Vec::new();
        for &input in Input::ALL.iter().filter(|input| input.applies(&scenario)) {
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
    let from = input.get(scenario).number().filter(|&from| from > 0.0)?;
    let floor = match scenario.cluster.saving.shortest_period {
        Some(shortest) if input == Input::Checkpoint => shortest.seconds().min(from),
        _ if input.spec().quantity == Quantity::Count => 1.0,
        _ => 0.0,
    };
    let wanted = from * factor;
    let to = Some(input.tidy(wanted, 4).max(floor)).filter(|&to| to != from)?;
    let mut improved = scenario.clone();
    input.set(&mut improved, to).ok()?;
    let (goodput, strategy) = best_of(&improved, today).await;
    Some(Lever { input, from, to, goodput, strategy })
}

/// The best goodput, and the strategy that gives it: `today`'s, if that ties.
async fn best_of(scenario: &Scenario, today: Option<Strategy>) -> (f64, Option<Strategy>) {
    let plan = Decision::new(&scenario.cluster, &Pace::default()).await.plan;
    let Some((best, _)) = plan.best() else { return (0.0, None) };
    let ties = |report: &&StrategyReport| {
        Some(Strategy::from(*report)) == today
            && Lead::of(&[best.goodput()]).ties(report.goodput(), plan.total_gpus.into())
    };
    (best.goodput(), Some(plan.strategies.iter().find(ties).unwrap_or(best).into()))
}
