//! The views, one to a folder. Each answers one question, and leads with the answer.

pub mod assumptions;
pub mod brief;
pub mod checkpointing;
pub mod compare;
pub mod describe;
pub mod explore;
pub mod plan;
pub mod rates;
pub mod shared;
pub mod simulate;
