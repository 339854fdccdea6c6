//! A job's results over the ranges: their means, and how far they spread.

use alloc::{sync::Arc, vec::Vec};

use super::Ensemble;
use crate::math::{Band, quantile};
use crate::model::{JobPlan, Outcome, TimeShares};
use crate::plan::{Performance, StrategyReport};
use crate::units::Rate;

/// How one strategy's results spread over the ranges, with its one job.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spread {
    /// Its goodput.
    pub goodput: Band,
    /// Its ETTR.
    pub ettr: Band,
    /// Its CETT.
    pub cett: Band,
    /// Its interruptions in a second.
    pub interruptions: Band,
    /// Its goodput in each sample, from the least up.
    goodputs: Arc<[f64]>,
}

impl Spread {
    /// The spread of a `job` whose inputs are all known. Its bands have no width.
    pub(crate) fn exact(job: &Performance) -> Self {
        Self {
            goodput: Band::exact(job.goodput),
            ettr: Band::exact(job.ettr),
            cett: Band::exact(job.cett),
            interruptions: Band::exact(1.0 / job.time_between_interruptions.seconds()),
            goodputs: [job.goodput].into(),
        }
    }

    /// The goodput that is reached in this `share` of all cases.
    pub fn goodput_reached(&self, share: f64) -> f64 {
        quantile(&self.goodputs, 1.0 - share).unwrap_or_default()
    }
}

impl Ensemble<'_> {
    /// The results of `job`, or the reason why there is none.
    pub async fn average(&self, job: Option<JobPlan>) -> (StrategyReport, Spread) {
        let cluster = &self.samples.central.cluster;
        let Some(job) = job else {
            return (StrategyReport::with(cluster, &self.strategy, None), Spread::default());
        };
        let outcomes = self.values(|evaluation| evaluation.outcome(&job)).await;
        let band = |of: fn(&Outcome) -> f64| Band::of(outcomes.iter().map(of).collect());
        let mut goodputs: Vec<f64> = outcomes
            .iter()
            .zip(&self.scales)
            .map(|(outcome, scale)| outcome.cett() * scale)
            .collect();
        goodputs.sort_unstable_by(f64::total_cmp);
        let spread = Spread {
            goodput: Band::of(goodputs.clone()),
            ettr: band(|outcome| outcome.shares.training),
            cett: band(Outcome::cett),
            interruptions: band(|outcome| 1.0 / outcome.interruptions.interval().seconds()),
            goodputs: goodputs.into(),
        };
        let mean = mean_outcome(self.central.outcome(&job), &outcomes);
        let plain = if job.is_plain(cluster) { job } else { self.best_plain_job().await };
        let performance =
            Performance::new(cluster, &job, &mean, plain.reserved_blocks(), spread.goodput.mean);
        (StrategyReport::with(cluster, &self.strategy, Some(performance)), spread)
    }

    /// Of the jobs that [are plain](JobPlan::is_plain), the size with the most mean goodput.
    async fn best_plain_job(&self) -> JobPlan {
        self.resized(self.rate(self.central.best_plain_job().await).await).await.place
    }
}

/// The mean of `outcomes`, with the periods of the `central` one.
fn mean_outcome(central: Outcome, outcomes: &[Outcome]) -> Outcome {
    let weight = 1.0 / outcomes.len() as f64;
    let mut shares = TimeShares::default();
    let mut interruptions = Rate::ZERO;
    for outcome in outcomes {
        shares.add(outcome.shares, weight);
        interruptions = interruptions + outcome.interruptions * weight;
    }
    let wasted = if shares.blocked < 1.0 - 1e-9 {
        1.0 - shares.training / (1.0 - shares.blocked)
    } else {
        central.wasted
    };
    Outcome { shares, wasted, interruptions, ..central }
}
