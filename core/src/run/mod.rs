//! A training run, measured from its log: where the time went, and what to change.
//!
//! `reading` turns files into a trace of times and steps. A [`Run`] is what that shows: its speed, its
//! saves and its stops. From those follow the [`Change`]s that would pay, and the inputs of a scenario.

mod changes;
pub mod dashboard;
mod doubts;
mod inputs;
mod kind;
mod measured;
mod pauses;
mod planning;
mod points;
mod reading;
mod report;
mod speed;
mod statistics;
mod stops;
pub mod wording;

pub use changes::{Change, Remedy};
pub use inputs::Forecast;
pub use kind::FileKind;
pub use measured::{Run, Saves, Spent};
pub use planning::Planning;
pub use points::Point;
pub use reading::{Account, Columns, MAX_RUN_BYTES};
pub use report::{RunBreakdown, RunChange, RunReport};
pub use stops::{Cause, Stop};
