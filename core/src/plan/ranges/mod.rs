//! One decision for all the values that a cluster's ranges allow.
//!
//! [`Samples`] stands for the ranges with a fixed set of clusters, so a result is deterministic and
//! moves smoothly with the inputs. An [`Ensemble`] is one strategy in all of them, and [`choices`]
//! gives each strategy the job with the most goodput on average.

mod choosing;
mod ensemble;
#[cfg(feature = "unstable")]
mod learning;
#[cfg(feature = "unstable")]
mod means;
mod samples;

pub(super) use choosing::{best_of, choices, regret};
pub(super) use ensemble::Ensemble;
#[cfg(feature = "unstable")]
pub use learning::Learning;
#[cfg(feature = "unstable")]
pub use means::Spread;
pub(super) use samples::{Detail, Samples};
#[cfg(feature = "unstable")]
pub(super) use {
    choosing::{refine, weigh},
    ensemble::Choice,
};
