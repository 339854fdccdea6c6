//! The closed forms: from a cluster and a strategy to the share of GPU time that trains.
//!
//! Equation numbers are those of Quirk et al., "Sparing Strategies to Minimize Reliability Impact
//! on Large Training Jobs". `docs/model.md` gives every formula.

mod checkpoints;
mod cluster_model;
mod costs;
mod drift;
mod evaluation;
mod failure_mode;
mod failures;
mod gains;
mod job_plan;
mod layout;
mod loans;
mod losses;
mod notice;
mod recovery;
mod regime;
mod rules_of_thumb;
mod shares;
mod tiers;

pub use checkpoints::Checkpoints;
pub use cluster_model::ClusterModel;
pub use costs::RecoveryCosts;
pub use drift::{Drift, DriftLevel};
pub use evaluation::Evaluation;
pub use failure_mode::{FailureMode, Scope};
pub use job_plan::{JobPlan, Outcome};
pub use layout::Layout;
pub use loans::{Hot, Loan};
pub use losses::{Losses, Pause, Preemptions};
pub use regime::{Growth, Regime};
pub use shares::TimeShares;
pub use tiers::{DurableTier, Schedule};
