//! One scenario of a comparison.

use sparewise_core::plan::{Decision, Spread};
use sparewise_core::presets::Preset;
use sparewise_core::scenario::Strategy;
use sparewise_core::{Performance, Scenario};

/// A scenario, with its best strategy.
#[derive(Clone, PartialEq)]
pub(super) struct Column {
    pub(super) letter: char,
    /// The letter, and the scenario's name.
    pub(super) title: String,
    pub(super) scenario: Scenario,
    pub(super) best: Option<(Strategy, Performance)>,
    pub(super) spread: Spread,
}

impl Column {
    /// A scenario that has no name, and is no preset, is called `unnamed`.
    pub(super) fn new(
        letter: char,
        scenario: &Scenario,
        decision: &Decision,
        unnamed: &str,
    ) -> Self {
        let name = match scenario.name() {
            "" => Preset::matching(scenario.cluster()).map_or(unnamed, |preset| preset.name),
            name => name,
        };
        let best = decision.best().map(|(best, performance)| (best.into(), performance.clone()));
        Self {
            letter,
            title: format!("{letter}: {name}"),
            scenario: scenario.clone(),
            best,
            spread: decision.plan.best.map(|best| decision.spread(best)).unwrap_or_default(),
        }
    }

    pub(super) fn goodput(&self) -> f64 {
        self.best.as_ref().map_or(0.0, |(_, performance)| performance.goodput)
    }
}
