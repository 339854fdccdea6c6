//! Results as sentences, in the words of the cluster that they are about.

mod advice;
pub mod allocation;
mod bands;
mod caveats;
mod elastic;
mod figures;
mod holding;
mod inputs;
mod instruction;
pub mod logs;
pub mod parts;
mod periods;
mod ranges;
mod sharing;
mod simulation;
pub mod sizing;
mod strategies;
mod summary;
mod words;

pub use advice::Advice;
pub use bands::Rounded;
pub use caveats::{caveats, caveats_in_brief};
pub(crate) use caveats::{measured_inputs, uncounted_losses};
pub(crate) use elastic::lone_block_replicas;
pub use figures::{Figure, figures};
pub use inputs::{assumptions, key_facts, settings};
pub use instruction::instruction;
pub use periods::{durable_steps, saving_period, steps};
pub use ranges::{choice, drawn, reading, regrets, what_to_learn};
pub use sharing::about;
pub(crate) use sharing::sharing_remarks;
pub use simulation::agreement;
pub use strategies::{Column, strategy_table};
pub use summary::{Summary, gains_note};
pub use words::{Noun, Words};
