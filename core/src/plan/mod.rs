//! Which strategy, how many spares, and where the GPU time goes.

#[cfg(feature = "unstable")]
pub mod allocation;
mod breakdown;
mod candidates;
#[cfg(feature = "unstable")]
pub mod constraints;
#[cfg(feature = "unstable")]
pub mod limits;
#[cfg(feature = "unstable")]
pub mod money;
mod ranked;
mod report;
#[cfg(feature = "unstable")]
pub mod sizing;
#[cfg(feature = "unstable")]
pub mod spares;

pub use breakdown::*;
pub(crate) use candidates::contenders;
pub use ranked::Plan;
pub use report::{Performance, StrategyReport};
