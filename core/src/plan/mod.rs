//! Which strategy, how many spares, and where the GPU time goes.

#[cfg(feature = "unstable")]
pub mod allocation;
mod breakdown;
mod candidates;
#[cfg(feature = "unstable")]
pub mod constraints;
#[cfg(feature = "unstable")]
pub mod curve;
#[cfg(feature = "unstable")]
mod decision;
#[cfg(feature = "unstable")]
pub mod limits;
#[cfg(feature = "unstable")]
pub mod money;
#[cfg(feature = "unstable")]
pub mod periods;
#[cfg(feature = "unstable")]
pub mod policies;
mod ranges;
mod ranked;
mod report;
#[cfg(feature = "unstable")]
pub mod sizing;
mod uncertain;
mod whole;

pub use breakdown::*;
pub(crate) use candidates::contenders;
#[cfg(feature = "unstable")]
pub use decision::{BestGuess, Decision, decide_for};
#[cfg(feature = "unstable")]
pub use ranges::{Learning, Spread};
pub use ranked::Plan;
pub use report::{Performance, StrategyReport};
pub use uncertain::Uncertain;
