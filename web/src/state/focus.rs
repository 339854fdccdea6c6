//! The strategy whose details are shown.

use sparewise_core::scenario::Strategy;
use sparewise_core::{Performance, Plan, StrategyReport};

/// The chosen strategy, or else the best.
#[derive(Clone, PartialEq)]
pub struct Focus {
    /// Its place in the plan, which also gives its colour.
    pub index: usize,
    pub strategy: Strategy,
    pub report: StrategyReport,
    pub performance: Performance,
}

impl Focus {
    /// `None` if nothing was chosen that can run, and no strategy trains.
    pub(super) fn new(plan: &Plan, chosen: Option<Strategy>) -> Option<Self> {
        let is_chosen = |report: &StrategyReport| {
            Some(Strategy::from(report).without_gains()) == chosen && report.performance.is_some()
        };
        let index = plan.strategies.iter().position(is_chosen).or(plan.best)?;
        let report = plan.strategies[index].clone();
        Some(Self {
            index,
            strategy: (&report).into(),
            performance: report.performance.clone()?,
            report,
        })
    }
}
