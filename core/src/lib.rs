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
//! let (best, performance) = plan.decision().expect("a strategy can run");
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
//! modules that the Sparewise page is built from, and the methods that take or give their types.
//! Those may change at any time.

#![no_std]

extern crate alloc;

pub use error::InputError;
pub use model::Growth;
pub use plan::{Breakdown, Lending, Performance, Plan, StrategyReport, Uncertain};
pub use scenario::Scenario;
pub use units::Time;

/// What a plan is made from. Each module imports only from those above it.
#[path = ""]
#[cfg_attr(
    not(feature = "unstable"),
    allow(dead_code, unused_imports, reason = "some of it serves only the modules of `tools`")
)]
mod foundation {
    pub mod units;

    pub mod math;

    pub mod pace;

    pub mod choice;
    pub mod error;

    pub mod scenario;

    pub mod input;

    pub mod link;

    pub mod document;
    pub mod model;

    pub mod plan;
}

/// What only the page and the programs need.
#[cfg(feature = "unstable")]
#[path = ""]
mod tools {
    pub mod export;
    pub mod presets;
    pub mod saved;
    pub mod task;

    pub mod explore;
    pub mod fleet;
    pub mod simulation;

    pub mod protocol;
    pub mod wording;

    pub mod brief;
    pub mod describe;
    pub mod offers;
    pub mod settings;

    pub mod run;
}

#[cfg(not(feature = "unstable"))]
use foundation::{choice, error, input, link, math, model, pace, plan, scenario, units};
#[cfg(feature = "unstable")]
pub use {foundation::*, tools::*};
