//! Tables from files as people save them: any common delimiter or JSON layout.

mod cells;
mod delimited;
mod flatten;
mod frames;
mod headings;
mod joining;
mod json;
mod layout;
mod reader;
mod records;
mod rows;
mod skipped;
mod totals;

pub use cells::Table;
pub(crate) use headings::{has_word, listed, words};
pub(crate) use layout::Layout;
pub(crate) use reader::Expecting;
pub(super) use rows::head;
pub use skipped::{Reason, Skipped};
pub(super) use totals::mentions_total;
