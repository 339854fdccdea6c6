//! Scenarios side by side: which is the better buy, and by what measure.

mod measures;
mod payoffs;
mod variants;
mod verdict;

pub use measures::{Measure, Offer, Offers, decide_each, title};
pub use payoffs::Payoff;
pub(crate) use payoffs::{USUAL_WORTH, shrinking};
pub use variants::Variant;
