//! The one table that describes every input, and the parser and printer that read it.
//!
//! The form, the link, validation, map axes and levers all work from an [`Input`]. They pass its
//! [`Value`] around, while the formulas read the scenario's typed fields.

mod conditions;
mod conflicts;
mod declare;
mod form;
mod lookalikes;
mod measured;
mod parse;
mod ranges;
mod rules;
mod show;
mod spec;
mod table;
mod usage;
mod value;

pub use spec::*;
pub use table::*;
pub use usage::{Improvement, Usage};
pub use value::*;
