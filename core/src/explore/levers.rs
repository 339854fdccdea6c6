//! What to improve first: the goodput gained by making each input better by one factor.

use alloc::vec::Vec;

use super::Lead;
use crate::input::{Improvement, Input, Quantity};
use crate::plan::{Plan, StrategyReport};
use crate::scenario::{Cluster, Scenario, Strategy};
use crate::task::{Status, Task};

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
    scenario: Scenario,
    factor: f64,
    inputs: Vec<(Input, Improvement)>,
    tried: usize,
    /// The best strategy before any lever is moved.
    today: Option<Strategy>,
    /// The best goodput before any lever is moved.
    pub baseline: f64,
    /// The levers that can move, from the most goodput to the least.
    pub ranked: Vec<Lever>,
}

impl Levers {
    /// Prepares to improve each lever of `cluster` by `factor`.
    pub fn new(cluster: &Cluster, factor: f64) -> Self {
        let cluster = Cluster { pinned_spares: None, ..cluster.central() };
        let scenario = Scenario::from(cluster);
        let applying = Input::ALL.iter().filter(|input| input.applies(&scenario));
        let inputs = applying.filter_map(|&input| Some((input, input.usage().lever?))).collect();
        let (baseline, today) = best_of(&scenario, None);
        Self { baseline, today, scenario, factor, inputs, tried: 0, ranked: Vec::new() }
    }

    fn pull(&self, input: Input, exponent: f64) -> Option<Lever> {
        let from = input.get(&self.scenario).number().filter(|&from| from > 0.0)?;
        let floor = match self.scenario.cluster.shortest_period {
            Some(shortest) if input == Input::Checkpoint => shortest.seconds().min(from),
            _ if input.spec().quantity == Quantity::Count => 1.0,
            _ => 0.0,
        };
        let wanted = from * libm::pow(self.factor, exponent);
        let to = Some(input.tidy(wanted, 4).max(floor)).filter(|&to| to != from)?;
        let mut improved = self.scenario.clone();
        input.set(&mut improved, to).ok()?;
        let (goodput, strategy) = best_of(&improved, self.today);
        Some(Lever { input, from, to, goodput, strategy })
    }
}

/// The best goodput, and the strategy that gives it: `today`'s, if that ties.
fn best_of(scenario: &Scenario, today: Option<Strategy>) -> (f64, Option<Strategy>) {
    let plan = Plan::from(&scenario.cluster);
    let Some((best, _)) = plan.best() else { return (0.0, None) };
    let ties = |report: &&StrategyReport| {
        Some(Strategy::from(*report)) == today
            && Lead::of(&[best.goodput()]).ties(report.goodput(), plan.total_gpus.into())
    };
    (best.goodput(), Some(plan.strategies.iter().find(ties).unwrap_or(best).into()))
}

impl Task for Levers {
    fn step(&mut self) -> Status {
        let Some(&(input, improvement)) = self.inputs.get(self.tried) else { return Status::Done };
        let exponents: &[f64] = match improvement {
            Improvement::Higher => &[1.0],
            Improvement::Lower => &[-1.0],
            Improvement::EitherWay => &[-1.0, 1.0],
        };
        let tries = exponents.iter().filter_map(|&exponent| self.pull(input, exponent));
        if let Some(lever) = tries.max_by(|a, b| a.goodput.total_cmp(&b.goodput)) {
            self.ranked
                .insert(self.ranked.partition_point(|other| other.goodput >= lever.goodput), lever);
        }
        self.tried += 1;
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.tried as f64 / self.inputs.len() as f64
    }
}
