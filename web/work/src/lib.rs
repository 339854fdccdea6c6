//! The state machine behind the page's background work. It advances a task in turns, and starts
//! over when the request changes.
//!
//! It knows nothing of Leptos or the browser, and is handed its clock, so its tests run natively.
//! All times are in milliseconds.

mod standing;
mod work;

pub use standing::{Freshness, Stage};
pub use work::{Answer, Clock, Timing, Work};
