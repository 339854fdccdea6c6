//! What to improve first: the goodput gained by making each input better by one factor.

use alloc::vec::Vec;

use crate::input::{Input, UNSET};
use crate::plan::Plan;
use crate::scenario::{Inputs, Scenario, Strategy};
use crate::task::{Status, Task};

/// Each lever, and the powers of the factor that may improve it.
const LEVERS: [(Input, &[f64]); 9] = [
    (Input::Mttr, &[-1.0]),
    (Input::TrayMtbf, &[1.0]),
    (Input::RackMtbf, &[1.0]),
    (Input::Detect, &[-1.0]),
    (Input::Restart, &[-1.0]),
    (Input::Save, &[-1.0]),
    (Input::Checkpoint, &[-1.0, 1.0]),
    (Input::Group, &[-1.0]),
    (Input::Stall, &[-1.0]),
];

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

/// The levers of a scenario. Strategy and spares are chosen again for each, even if pinned.
#[derive(Clone, Debug)]
pub struct Levers {
    scenario: Scenario,
    tried: usize,
    /// The best goodput before any lever is moved.
    pub baseline: f64,
    /// The levers that can move, from the most goodput to the least.
    pub ranked: Vec<Lever>,
}

impl Levers {
    /// Prepares the levers of `scenario`, by the factor that it sets.
    pub fn new(scenario: &Scenario) -> Self {
        let mut scenario = scenario.clone();
        scenario.set_nearest(Input::SpareBlocks, UNSET);
        Self { baseline: best_of(&scenario).0, scenario, tried: 0, ranked: Vec::new() }
    }

    fn pull(&self, input: Input, exponent: f64) -> Option<Lever> {
        let applies = input != Input::Stall || self.scenario.is_on(Input::Recovery);
        let from = self
            .scenario
            .optional(input)
            .filter(|&from| applies && from > 0.0 && from.is_finite())?;
        let floor = match input {
            Input::Checkpoint => self.scenario.value(Input::MinCheckpoint).min(from),
            Input::Group => 1.0,
            _ => 0.0,
        };
        let wanted = from * libm::pow(self.scenario.value(Input::LeverFactor), exponent);
        let to = Some(input.tidy(wanted, 4).max(floor)).filter(|&to| to != from)?;
        let mut improved = self.scenario.clone();
        improved.set_nearest(input, to);
        let (goodput, strategy) = best_of(&improved);
        Some(Lever { input, from, to, goodput, strategy })
    }
}

fn best_of(scenario: &Scenario) -> (f64, Option<Strategy>) {
    Plan::new(scenario)
        .best()
        .map_or((0.0, None), |(best, performance)| (performance.goodput, Some(best.into())))
}

impl Task for Levers {
    fn step(&mut self) -> Status {
        let Some(&(input, exponents)) = LEVERS.get(self.tried) else { return Status::Done };
        let tries = exponents.iter().filter_map(|&exponent| self.pull(input, exponent));
        if let Some(lever) = tries.max_by(|a, b| a.goodput.total_cmp(&b.goodput)) {
            self.ranked
                .insert(self.ranked.partition_point(|other| other.goodput >= lever.goodput), lever);
        }
        self.tried += 1;
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.tried as f64 / LEVERS.len() as f64
    }
}
