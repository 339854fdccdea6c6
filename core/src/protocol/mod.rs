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
//! They share the state in `machine`, and `run` hands them their events.
//! Nodes are never visited one by one, so an event costs the same at any scale.

mod application;
mod checkpointing;
mod correlation;
mod curves;
mod event;
mod io_nodes;
mod machine;
mod parameters;
mod recommendation;
mod recovery;
mod run;
mod sources;
mod timeline;
#[cfg(test)]
mod transitions;
mod useful_work;

pub use curves::{Curves, Effective, Trial};
pub use machine::Machine;
pub use parameters::Parameters;
pub use recommendation::Recommendation;
pub use sources::GivenTimes;
pub use timeline::Span;
pub use useful_work::{Ledger, Phase};
