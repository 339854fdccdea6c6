//! Results as sentences, in the words of the cluster that they are about.

mod advice;
mod caveats;
mod inputs;
mod summary;
mod words;

pub use advice::Advice;
pub use caveats::caveats;
pub use inputs::{assumptions, key_facts};
pub use summary::{Summary, gains_note, instruction, saving_period};
pub use words::{Noun, Words};
