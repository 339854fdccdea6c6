//! A decision as the crate's root and the JSON report give it.

use super::learning::hindsight;
use super::{Decision, Plan, Uncertain};
use crate::pace::{Pace, at_once};
use crate::scenario::{Cluster, Scenario};
use crate::units::Time;

impl Plan {
    /// Evaluates `scenario`.
    pub fn new(scenario: &Scenario) -> Self {
        at_once(full_report(&scenario.cluster, &Pace::default()))
    }
}

/// What [`Plan::new`] gives for `cluster`, as work that pauses: the central plan, with the decision beside it.
pub async fn full_report(cluster: &Cluster, pace: &Pace) -> Plan {
    let decision = Decision::new(cluster, &pace.part(0, 2)).await;
    let uncertain = Uncertain::new(cluster, &decision, &pace.part(1, 2)).await;
    Plan { uncertain, ..decision.central }
}

impl Uncertain {
    async fn new(cluster: &Cluster, decision: &Decision, pace: &Pace) -> Option<Self> {
        let guess = &decision.best_guess.as_ref()?.report;
        let (best, job) = decision.best()?;
        let goodput = decision.goodput(decision.plan.best?);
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
            central_reserved_blocks: guess.performance.as_ref()?.reserved_blocks,
            central_expected_goodput: guess.goodput(),
            hindsight_goodput: hindsight(cluster, best, pace).await,
        })
    }
}
