//! The closed forms: from a cluster and a strategy to the share of GPU time that trains.
//!
//! Equation numbers are those of Quirk et al., "Sparing Strategies to Minimize Reliability Impact
//! on Large Training Jobs". `docs/model.md` gives every formula.

mod checkpoints;
mod cluster_model;
mod drift;
mod dropped;
mod elastic;
mod evaluation;
mod failure_mode;
mod failures;
mod gains;
mod job_plan;
mod layout;
mod losses;
mod paced;
mod recovery;
#[cfg(feature = "unstable")]
mod rules_of_thumb;
mod shares;
mod tiers;

pub use checkpoints::Checkpoints;
pub use cluster_model::ClusterModel;
pub use drift::Drift;
pub use elastic::Elastic;
pub use evaluation::*;
pub use failure_mode::{FailureMode, Scope};
pub use job_plan::JobPlan;
pub use layout::Layout;
pub use losses::*;
pub use recovery::RecoveryCosts;
pub use shares::TimeShares;
pub use tiers::{DurableTier, Schedule};
