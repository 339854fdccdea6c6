//! Finds the sparing strategy that gives a GPU training cluster the most goodput.
//!
//! A [`Scenario`] describes the cluster, its failures and its job. A [`Plan`] evaluates it.
//!
//! ```
//! use sparewise_core::{Plan, Scenario};
//!
//! let mut scenario = Scenario::from_link("#v=1&zones=4&racks=256")?;
//! scenario.set("mttr", "24 h")?;
//!
//! let plan = Plan::new(&scenario);
//! let (best, performance) = plan.best().expect("a strategy can run");
//! assert_eq!((best.block_gpus, best.spare_gpus), (72, 8));
//! assert_eq!(performance.reserved_blocks, 4);
//! assert_eq!(performance.goodput.round(), 61_136.0);
//! # Ok::<(), sparewise_core::InputError>(())
//! ```
//!
//! The crate is `no_std` with `alloc`. It reads no clock and draws no entropy.
//!
//! # Stability
//!
//! What this root exports keeps working in every later release. The `unstable` feature opens the
//! modules that the Sparewise page is built from, which may change at any time.

#![no_std]
// Without the feature, the parts that only the page calls are unreachable.
#![cfg_attr(not(feature = "unstable"), allow(dead_code, unused_imports))]

extern crate alloc;

#[cfg(feature = "unstable")]
pub mod units;
#[cfg(not(feature = "unstable"))]
mod units;

#[cfg(feature = "unstable")]
pub mod math;
#[cfg(not(feature = "unstable"))]
mod math;

#[cfg(feature = "unstable")]
pub mod input;
#[cfg(not(feature = "unstable"))]
mod input;

#[cfg(feature = "unstable")]
pub mod scenario;
#[cfg(not(feature = "unstable"))]
mod scenario;

#[cfg(feature = "unstable")]
pub mod document;
#[cfg(not(feature = "unstable"))]
mod document;

#[cfg(feature = "unstable")]
pub mod model;
#[cfg(not(feature = "unstable"))]
mod model;

#[cfg(feature = "unstable")]
pub mod plan;
#[cfg(not(feature = "unstable"))]
mod plan;

#[cfg(feature = "unstable")]
pub mod explore;
#[cfg(feature = "unstable")]
pub mod export;
#[cfg(feature = "unstable")]
pub mod fleet;
#[cfg(feature = "unstable")]
pub mod protocol;
#[cfg(feature = "unstable")]
pub mod saved;
#[cfg(feature = "unstable")]
pub mod simulation;
#[cfg(feature = "unstable")]
pub mod task;

pub use input::InputError;
pub use plan::{Breakdown, Performance, Plan, StrategyReport};
pub use scenario::Scenario;
pub use units::Time;
