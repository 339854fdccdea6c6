//! What coordinated checkpointing costs at scale, by event simulation.
//!
//! It follows the four modules of Wang et al., "Modeling Coordinated Checkpointing for Large-Scale
//! Supercomputers" (DSN 2005):
//!
//! | Module | Files |
//! |---|---|
//! | Computing and checkpointing | `checkpointing`, `application`, `io_nodes` |
//! | Failure and recovery | `recovery` |
//! | Correlated failures | `correlation` |
//! | Useful work | `useful_work` |
//!
//! Nodes are never visited one by one, so an event costs the same at any scale.

mod application;
mod checkpointing;
mod correlation;
mod curves;
mod io_nodes;
mod machine;
mod parameters;
mod recovery;
#[cfg(test)]
mod transitions;
mod useful_work;

pub use curves::{Curves, Effective, Point};
pub use machine::{Machine, Span};
pub use parameters::Parameters;
pub use useful_work::{Ledger, Phase};
