//! Which strategy, how many spares, and where the GPU time goes.

pub mod allocation;
mod breakdown;
mod choosing;
pub mod constraints;
mod contenders;
pub mod curve;
mod decision;
mod estimate;
mod full_report;
mod learning;
mod lending;
pub mod limits;
pub mod money;
mod obstacle;
pub mod options;
pub mod periods;
pub mod picture;
pub mod policies;
pub(crate) mod ranges;
mod regret;
mod report;
pub mod sizing;
mod uncertain;

pub use breakdown::{Breakdown, Slice};
pub(crate) use contenders::contenders;
pub use decision::{Decision, decide_for};
pub use estimate::estimate;
pub use full_report::{Plan, full_report};
pub use learning::Learning;
pub use obstacle::Obstacle;
pub use ranges::Spread;
pub use regret::{Better, Regret};
pub use report::{Lending, Performance, StrategyReport};
pub use uncertain::Uncertain;
