//! Results as sentences, in the words of the cluster that they are about.

mod advice;
mod bands;
mod caveats;
mod elastic;
mod figures;
mod inputs;
pub mod logs;
pub mod parts;
mod periods;
mod ranges;
mod simulation;
mod strategies;
mod summary;
mod words;

pub use advice::Advice;
pub use bands::Rounded;
pub(crate) use caveats::{assumed_swap_share, uncounted_losses};
pub use caveats::{caveats, caveats_in_brief};
pub(crate) use elastic::lone_block_replicas;
pub use figures::{Figure, figures};
pub use inputs::{assumptions, key_facts, settings};
pub use periods::{durable_steps, saving_period, steps};
pub(crate) use ranges::{against_best_guess, choice};
pub use ranges::{at_centres, centres, reading, what_to_learn};
pub use simulation::agreement;
pub use strategies::{Column, strategy_table};
pub use summary::{Summary, gains_note, instruction};
pub use words::{Noun, Words};
