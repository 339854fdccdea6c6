//! The closed forms: from a cluster and a strategy to the share of GPU time that trains.
//!
//! Equation numbers are those of Quirk et al., "Sparing Strategies to Minimize Reliability Impact
//! on Large Training Jobs". `docs/model.md` gives every formula.

mod cluster;
mod drift;
mod elastic;
mod evaluation;
mod failure_mode;
mod failures;
mod gains;
mod layout;
mod recovery;

pub use cluster::Cluster;
pub use drift::Drift;
pub use elastic::Elastic;
pub use evaluation::{Evaluation, Outcome};
pub use failure_mode::{FailureMode, Scope};
pub use layout::Layout;
pub use recovery::{Period, Recovery, TimeShares};

/// Which set of closed forms applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// As published: independent blocks, and no failures during a restart or a save.
    Paper,
    /// Trays and racks as they really fail.
    Refined,
}
