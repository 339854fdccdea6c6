//! Scenarios side by side: which is the better buy, and by what measure.

mod measures;
mod variants;
mod verdict;

pub use measures::{Measure, Offer, Offers, decide_each, title};
pub use variants::Variant;
