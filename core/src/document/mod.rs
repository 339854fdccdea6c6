//! Everything that the user has given: the scenarios, and how the page shows them.

mod axis;
mod contents;
mod editor;
mod page;
mod reading;
mod writing;

pub use axis::Axis;
pub use contents::*;
pub use editor::{EditId, Editor};
pub use page::*;
