//! A cluster from the answers to a few questions that its operator can answer.

mod description;
mod failures;
mod fitting;
mod machine;
mod outcome;
mod questions;
mod start;

pub use description::{Description, Objection};
pub use failures::FailureBasis;
pub(crate) use fitting::fit_job_rate;
pub use machine::{Machine, Workload};
pub use questions::Question;
