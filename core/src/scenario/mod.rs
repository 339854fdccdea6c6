//! What the user gives, as typed values. The input table describes each of them.

mod cluster;
mod hardware;
mod job;
mod page;
mod parts;
mod project;
mod protocol;
mod simulation;
mod strategy;

pub use cluster::*;
pub use hardware::*;
pub use job::*;
pub use page::*;
pub use parts::*;
pub use project::*;
pub use protocol::*;
pub use simulation::*;
pub use strategy::*;
