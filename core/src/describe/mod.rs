//! A cluster from the answers to a few questions that its operator can answer.

mod description;
mod failures;
mod fitting;
mod questions;

pub use description::{Description, Objection};
pub use failures::FailureBasis;
pub use questions::{Machine, Question};
