//! Everything that the user has given: the scenarios, and how the page shows them.

mod axis;
mod contents;
#[cfg(feature = "unstable")]
mod editor;
mod page;
mod reading;
#[cfg(feature = "unstable")]
mod writing;

pub use axis::Axis;
pub use contents::*;
#[cfg(feature = "unstable")]
pub use editor::{EditId, Editor};
pub use page::*;
