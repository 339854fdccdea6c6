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
//! Each thing that the `sparewise` command does is one function. It returns [`Work`], which can be
//! finished at once, or watched and stopped.
//!
//! | Function | Gives |
//! |---|---|
//! | [`decide`], [`explain`] | The best strategy, spares and checkpoint period, as a report or in words |
//! | [`simulate`] | The formulas beside a simulation |
//! | [`sweep`] | The best plan at each of many values of one input |
//! | [`read_log`] | The failure rates and repair times in an outage log |
//! | [`measure_run`] | Where the time of a training run went |
//! | [`add_up_parts`] | The failure rates of a parts list |
//! | [`write_settings`] | The plan as a scheduler's or a trainer's settings |
//!
//! The crate is `no_std` with `alloc`. It reads no clock and draws no entropy. The `std` feature lets
//! a [`File`] be read from a path or a pipe.
//!
//! # Stability
//!
//! What this root exports keeps working in every later release. Reports and options may gain fields,
//! and enums variants. The `unstable` feature opens the modules that the Sparewise page is built
//! from, and the methods that take or give their types. Those may change at any time.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod api;

pub use api::{
    Answer, Condition, Error, Explanation, Field, File, LogOptions, Preset, Question, RunOptions,
    Sweep, SweepOptions, SweepRow, Work, add_up_parts, decide, explain, measure_run, read_log,
    simulate, sweep, write_settings,
};
pub use error::InputError;
pub use fleet::log::{
    BacktestReport, DateOrder, Format as LogFormat, LogReport, Role as ColumnRole,
};
pub use fleet::parts::PartsReport;
pub use model::Growth;
pub use plan::allocation::AllocationReport;
pub use plan::sizing::Purchase;
pub use plan::{Breakdown, Lending, Performance, Plan, StrategyReport, Uncertain};
pub use run::{RunBreakdown, RunChange, RunReport};
pub use scenario::Scenario;
pub use settings::Tool;
pub use simulation::{SimulatedStrategy, Simulation};
pub use units::Time;

/// All that the root is built from. Each module imports only from those above it.
#[path = ""]
#[cfg_attr(
    not(feature = "unstable"),
    allow(dead_code, unused_imports, reason = "some of it serves only the page")
)]
mod modules {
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

    pub mod export;
    pub mod presets;
    pub mod saved;
    pub mod task;

    pub mod explore;
    pub mod fleet;
    pub mod simulation;

    pub mod protocol;
    pub mod wording;

    pub mod offers;

    pub mod brief;
    pub mod describe;
    pub mod settings;

    pub mod run;
}

#[cfg(feature = "unstable")]
pub use modules::*;
#[cfg(not(feature = "unstable"))]
#[expect(clippy::wildcard_imports, reason = "it mirrors the export above")]
use modules::*;
