//! One decision for all the values that a cluster's ranges allow.
//!
//! [`Samples`] stands for the ranges with a fixed set of clusters, so a result is deterministic and
//! moves smoothly with the inputs. An [`Ensemble`] is one strategy in all of them, and
//! [`weigh_strategies`] gives each strategy the job with the most goodput on average.

mod best_guess;
mod choosing;
mod ensemble;
mod means;
mod samples;

pub use best_guess::BestGuess;
pub(super) use choosing::{add_new, count_wins, weigh_strategies};
pub(super) use ensemble::Ensemble;
pub use means::Spread;
pub(super) use samples::{Detail, Samples};
