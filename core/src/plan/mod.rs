//! Which strategy, how many spares, and where the GPU time goes.

mod candidates;
#[cfg(feature = "unstable")]
pub mod money;
mod ranked;
mod report;
#[cfg(feature = "unstable")]
pub mod sizing;
#[cfg(feature = "unstable")]
pub mod spares;

pub(crate) use candidates::contenders;
pub use ranked::Plan;
pub use report::{Breakdown, Performance, StrategyReport};
