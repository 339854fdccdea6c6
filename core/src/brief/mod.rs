//! One page for someone who has never seen the tool, and must approve the plan.

mod alternatives;
mod grounds;
mod page;

pub use page::{Brief, Part};
