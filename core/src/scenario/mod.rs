//! What the user gives, as typed values. The input table describes each of them.

mod access;
mod cluster;
mod page;
mod project;
mod protocol;
mod simulation;
mod strategy;
mod whole;

pub use cluster::*;
pub use page::*;
pub use project::*;
pub use protocol::*;
pub use simulation::*;
pub use strategy::*;
pub use whole::*;
