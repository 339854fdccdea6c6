//! A scenario's whole report: the plan of its central values, and the decision over its ranges.

use super::ranges::{Detail, Ensemble, Samples, best_of, choices, regret};
use super::{Plan, Uncertain};
use crate::math::Band;
use crate::model::ClusterModel;
use crate::pace::{Pace, at_once};
use crate::scenario::{Cluster, Scenario, Strategy};

impl Plan {
    /// Evaluates `scenario`.
    pub fn new(scenario: &Scenario) -> Self {
        at_once(whole(&scenario.cluster, &Pace::default()))
    }

    /// The same, as work that pauses.
    #[cfg(feature = "unstable")]
    pub async fn whole(scenario: &Scenario, pace: &Pace) -> Self {
        whole(&scenario.cluster, pace).await
    }
}

async fn whole(cluster: &Cluster, pace: &Pace) -> Plan {
    let central = Plan::of(&ClusterModel::new(cluster.central())).await;
    let uncertain =
        if cluster.has_ranges() { uncertain(cluster, &central, pace).await } else { None };
    Plan { uncertain, ..central }
}

async fn uncertain(cluster: &Cluster, central: &Plan, pace: &Pace) -> Option<Uncertain> {
    let best = best_of(&choices(cluster, central, &pace.part(0, 2)).await)?;
    let samples = Samples::new(cluster, best.strategy, best.detail).await;
    let ensemble = Ensemble::new(&samples).await;
    let (band, schedule) = (Band::of(ensemble.goodputs(&best.job).await), best.job.schedule);
    let guessed = central.best().map_or(best.strategy, |(report, _)| Strategy::from(report));
    let own_samples = Samples::new(cluster, guessed, Detail::Fine).await;
    let ensemble = Ensemble::new(&own_samples).await;
    let guess = ensemble.rate(ensemble.central.best_job().await?).await;
    let schedule = samples.central.checkpoints.following(schedule);
    Some(Uncertain {
        block_gpus: best.strategy.block_gpus,
        spare_gpus: best.strategy.spare_gpus,
        reserved_blocks: best.job.reserved_blocks(),
        checkpoint_seconds: schedule.period.seconds(),
        durable_checkpoint_seconds: cluster
            .durable_period
            .map(|_| schedule.durable_period().seconds()),
        expected_goodput: best.goodput,
        goodput_p5: band.low,
        goodput_p95: band.high,
        central_block_gpus: guessed.block_gpus,
        central_spare_gpus: guessed.spare_gpus,
        central_reserved_blocks: guess.job.reserved_blocks(),
        central_expected_goodput: guess.goodput,
        hindsight_goodput: best.goodput + regret(cluster, &best, &pace.part(1, 2)).await,
    })
}
