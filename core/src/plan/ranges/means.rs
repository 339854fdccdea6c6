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
    /// The results of `job`, for which failures alone call for so many spares as `needed`.
    pub async fn average(&self, job: JobPlan, needed: u32) -> (StrategyReport, Spread) {
        let cluster = &self.samples.central.cluster;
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
        let performance = Performance::new(cluster, &job, &mean, needed, spread.goodput.mean);
        (StrategyReport::with(cluster, &self.strategy, Some(performance)), spread)
    }

    /// The spares that failures alone call for: those of the best job that [is plain](JobPlan::is_plain), as `best` may be.
    pub async fn needed_blocks(&self, best: JobPlan) -> u32 {
        if best.is_plain(&self.samples.central.cluster) {
            return best.reserved_blocks();
        }
        let start = self.rate(self.central.best_plain_job().await).await;
        self.resized(start).await.place.reserved_blocks()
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
