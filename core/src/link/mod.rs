//! Links: their syntax, and the keys that describe a scenario.

mod keys;
mod set_aside;
mod syntax;

#[cfg(feature = "unstable")]
pub use keys::MAX_NAME_CHARS;
#[cfg(feature = "unstable")]
pub(crate) use keys::pairs_of;
pub(crate) use keys::read_scenario;
pub use keys::set_keys;
pub(crate) use syntax::{Pair, join, split};
