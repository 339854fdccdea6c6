//! From the files of a run to a trace of times and steps, whichever trainer or dashboard wrote them.
//!
//! A file is read in pieces, and never held whole. Each of its records is a [`Line`](line::Line) of named numbers. A
//! survey of the first lines finds which are the step and the clock, and a second pass collects those.

mod calendar;
mod collector;
mod cues;
mod entry;
mod layout;
mod line;
mod source;
mod stamps;
mod survey;
mod trace;

pub(super) use entry::{Entry, Event};
pub use source::MAX_RUN_BYTES;
pub use survey::Columns;
pub(super) use survey::is_of_a_run;
pub use trace::Account;
pub(super) use trace::{Clock, Trace};
