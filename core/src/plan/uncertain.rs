//! The decision over a scenario's ranges. The field names are keys of the JSON report.

use serde::Serialize;

use super::learning::hindsight;
use super::ranges::{Detail, Ensemble, Samples};
use super::{Decision, StrategyReport, decide_for};
use crate::pace::Pace;
use crate::scenario::Cluster;
use crate::units::Time;

/// The one decision with the most goodput on average over the ranges, beside that of their central values.
///
/// ```
/// # use sparewise_core::{Plan, Scenario};
/// let plan = Plan::new(&Scenario::from_link("#v=1&group=0&mttr=12h..7d")?);
/// let uncertain = plan.uncertain.expect("the link has a range");
/// assert!(uncertain.expected_goodput > uncertain.central_expected_goodput);
/// # Ok::<(), sparewise_core::InputError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Uncertain {
    /// GPUs in a block, spares included.
    pub block_gpus: u32,
    /// GPUs in a block's idle spare trays.
    pub spare_gpus: u32,
    /// The blocks of a zone that stay out of the job (R).
    pub reserved_blocks: u32,
    /// The checkpoint period: as chosen, or else the given one's central value.
    pub checkpoint_seconds: f64,
    /// The work between two durable saves, if there is such a tier.
    pub durable_checkpoint_seconds: Option<f64>,
    /// The decision's mean goodput.
    pub expected_goodput: f64,
    /// The 5th percentile of its goodput.
    pub goodput_p5: f64,
    /// The 95th percentile.
    pub goodput_p95: f64,
    /// GPUs in a block of the strategy that is best at the central values.
    pub central_block_gpus: u32,
    /// GPUs in that block's spare trays.
    pub central_spare_gpus: u32,
    /// The blocks of a zone that the central values would hold back.
    pub central_reserved_blocks: u32,
    /// That decision's mean goodput over the ranges.
    pub central_expected_goodput: f64,
    /// The mean goodput if one could decide knowing the values.
    pub hindsight_goodput: f64,
}

impl Uncertain {
    /// Sets `decision` beside `guess`, the winner at the central values of `cluster`. `None` if there
    /// are no ranges, or nothing trains.
    pub(super) async fn new(
        cluster: &Cluster,
        decision: &Decision,
        guess: Option<&StrategyReport>,
        pace: &Pace,
    ) -> Option<Self> {
        let (best, job) = decision.best().filter(|_| cluster.has_ranges())?;
        let goodput = decision.best_spread()?.goodput;
        let guess = match guess {
            Some(guess) => guess.clone(),
            None => decide_for(&cluster.central(), &best.into()).await,
        };
        let guessed = guess.job(cluster)?;
        let samples = Samples::new(cluster, (&guess).into(), Detail::Fine).await;
        Some(Self {
            block_gpus: best.block_gpus,
            spare_gpus: best.spare_gpus,
            reserved_blocks: job.reserved_blocks,
            checkpoint_seconds: job.checkpoint_period.seconds(),
            durable_checkpoint_seconds: job.durable_period.map(Time::seconds),
            expected_goodput: job.goodput,
            goodput_p5: goodput.low,
            goodput_p95: goodput.high,
            central_block_gpus: guess.block_gpus,
            central_spare_gpus: guess.spare_gpus,
            central_reserved_blocks: guessed.reserved_blocks(),
            central_expected_goodput: Ensemble::new(&samples).await.rate(guessed).await.height,
            hindsight_goodput: hindsight(cluster, best, pace).await,
        })
    }
}
