//! Failure and repair figures from an operator's outage log.
//!
//! A [`Table`](super::table::Table) and a [`Mapping`] go into an [`Import`], which gives the
//! merged outages as a [`Log`]. A [`Summary`] measures a window of it, and a [`Replay`] holds the
//! model to it.

mod dates;
mod error;
mod import;
mod mapping;
mod outages;
mod replay;
mod summary;
mod survey;
mod timestamps;

pub use dates::DateOrder;
pub use error::ImportError;
pub use import::Import;
pub use mapping::{Filter, Mapping, Role, is_heading};
pub use outages::Log;
pub use replay::{ByMethod, Replay};
pub use summary::{Summary, Tally, Window};
pub use timestamps::Clock;
