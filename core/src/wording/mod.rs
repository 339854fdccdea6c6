//! Results as sentences, in the words of the cluster that they are about.

mod advice;
mod bands;
mod caveats;
mod figures;
mod inputs;
pub mod logs;
mod periods;
mod ranges;
mod summary;
mod words;

pub use advice::Advice;
pub use bands::Rounded;
pub use caveats::caveats;
pub use figures::{Figure, figures};
pub use inputs::{assumptions, key_facts};
pub use periods::{saving_period, steps};
pub use ranges::{at_centres, reading, what_to_learn};
pub use summary::{Summary, gains_note, instruction};
pub use words::{Noun, Words};
