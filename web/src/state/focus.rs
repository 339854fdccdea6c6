//! The strategy whose details are shown.

use sparewise_core::plan::{Decision, Spread};
use sparewise_core::scenario::Strategy;
use sparewise_core::{Performance, StrategyReport};

/// The chosen strategy, or else the best.
#[derive(Clone, PartialEq)]
pub struct Focus {
    /// Its place in the plan, which also gives its colour.
    pub index: usize,
    pub strategy: Strategy,
    pub report: StrategyReport,
    pub performance: Performance,
    pub spread: Spread,
}

impl Focus {
    /// `None` if nothing was chosen that can run, and no strategy trains.
    pub fn new(decision: &Decision, chosen: Option<Strategy>) -> Option<Self> {
        let is_chosen = |report: &StrategyReport| {
            Some(Strategy::from(report).without_gains()) == chosen && report.performance.is_some()
        };
        let index = decision.strategies.iter().position(is_chosen).or(decision.best)?;
        let report = decision.strategies[index].clone();
        Some(Self {
            index,
            strategy: (&report).into(),
            performance: report.performance.clone()?,
            spread: decision.spreads[index].clone(),
            report,
        })
    }
}
