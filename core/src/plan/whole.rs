//! A scenario's whole report: the plan of its central values, and the decision over its ranges.

use super::ranges::{Detail, Ensemble, Samples, best_of, choices, regret};
use super::{Plan, Uncertain};
use crate::math::Band;
use crate::pace::{Pace, at_once};
use crate::scenario::{Cluster, Scenario, Strategy};

impl Plan {
    /// Evaluates `scenario`.
    pub fn new(scenario: &Scenario) -> Self {
        let (cluster, central) = (&scenario.cluster, Self::from(&scenario.cluster));
        let uncertain =
            cluster.has_ranges().then(|| at_once(uncertain(cluster, &central))).flatten();
        Self { uncertain, ..central }
    }
}

async fn uncertain(cluster: &Cluster, central: &Plan) -> Option<Uncertain> {
    let best = best_of(&choices(cluster, central, &Pace::default()).await)?;
    let samples = Samples::new(cluster, best.strategy, best.detail).await;
    let ensemble = Ensemble::new(&samples).await;
    let (band, schedule) = (Band::of(ensemble.goodputs(&best.job).await), best.job.schedule);
    let guessed = central.best().map_or(best.strategy, |(report, _)| Strategy::from(report));
    let own_samples = Samples::new(cluster, guessed, Detail::Fine).await;
    let ensemble = Ensemble::new(&own_samples).await;
    let guess = ensemble.rate(ensemble.central.best_job()?).await;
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
        hindsight_goodput: best.goodput + regret(cluster, &best, &Pace::default()).await,
    })
}
