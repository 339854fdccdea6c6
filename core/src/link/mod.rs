//! Links: their syntax, and the keys that describe a scenario.

mod keys;
mod set_aside;
mod syntax;

pub use keys::{MAX_NAME_CHARS, set_keys};
pub(crate) use keys::{pairs_of, read_scenario};
pub(crate) use syntax::{Pair, join, split};
