//! What the cluster costs, and what is wanted from it.

use crate::units::Time;

/// Prices, lengths and targets. They turn a plan into money, days and racks to buy.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Project {
    /// The price of one GPU for one hour.
    pub price: Option<f64>,
    /// The job's length if every GPU trained without a pause.
    pub job_length: Option<Time>,
    /// When the job must be finished, from its start.
    pub deadline: Option<Time>,
    /// The size of a job for which racks are to be bought, where the plan's job has none.
    pub job_gpus: Option<u32>,
    /// The share of time in which that job must have enough blocks.
    pub target_unblocked: f64,
    /// How long a batch job holds its nodes, with no repairs.
    pub allocation: Option<Time>,
}
