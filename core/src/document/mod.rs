//! Everything that the user has given: the scenarios, and how the page shows them.

mod axis;
#[cfg(feature = "unstable")]
mod editor;
mod page;
mod reading;
mod whole;
#[cfg(feature = "unstable")]
mod writing;

pub use axis::Axis;
#[cfg(feature = "unstable")]
pub use editor::{EditId, Editor};
pub use page::*;
pub use whole::*;
