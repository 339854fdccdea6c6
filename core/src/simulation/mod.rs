//! A discrete-event simulation of a cluster's trays, racks, spares, repairs and job.
//!
//! A [`Run`] draws events and never calls the closed forms. The tasks around it take the number
//! of spares and the checkpoint period from the decision, and set the two results side by side.

pub(crate) mod agenda;
pub(crate) mod bursts;
mod cases;
mod course;
mod estimate;
mod failures;
mod finishing;
mod health;
mod job;
mod pauses;
mod placement;
pub mod random;
mod reclaims;
mod refusal;
mod repair_mix;
mod repairs;
mod replicas;
mod report;
mod run;
mod setup;
mod study;
mod timeline;
mod underway;
mod unit;
mod workload;
mod ziggurat;

pub use cases::Cases;
pub use estimate::Estimate;
pub use finishing::Finishing;
pub use refusal::{EVENT_BUDGET, Refusal};
pub use repair_mix::{MixPoint, RepairMix};
pub use report::{SimulatedStrategy, Simulation};
pub use run::Run;
pub use setup::{MAX_TRAYS, Setup};
pub use study::{Comparison, Ranking, Study};
pub use timeline::{Moment, Timeline};
