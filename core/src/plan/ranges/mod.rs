//! One job for all the values that a cluster's ranges allow.
//!
//! [`Samples`] stands for the ranges with a fixed set of clusters, so a result is deterministic and
//! moves smoothly with the inputs. An [`Ensemble`] is one strategy in all of them, and finds the job
//! with the most goodput on average.

mod ensemble;
mod means;
mod samples;

pub(crate) use ensemble::Ensemble;
pub use means::Spread;
pub(crate) use samples::{Detail, Samples};
