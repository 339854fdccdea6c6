//! Describe your cluster: a few questions that an operator can answer, and the scenario that follows.

mod dialog;
mod offer;
mod questions;

pub use dialog::DescribeDialog;
pub use offer::{DescribeButton, DescribeOffer, Describing};
