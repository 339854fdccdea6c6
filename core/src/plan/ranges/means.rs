//! A job's results over the ranges: their means, and how far they spread.

use alloc::vec::Vec;

use super::Ensemble;
use crate::math::Band;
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
    /// The chance that it has more goodput than any other strategy that is shown, each with its own job.
    pub chance_best: f64,
}

impl Ensemble<'_> {
    /// The results of `job`, or the reason why there is none.
    pub async fn average(&self, job: Option<JobPlan>) -> (StrategyReport, Spread) {
        let central = &self.samples.central;
        let Some(job) = job else {
            let report = StrategyReport::with(&central.cluster, &self.strategy, None);
            return (report, Spread::default());
        };
        let mut outcomes: Vec<Outcome> = Vec::with_capacity(self.scales.len());
        self.each(&mut |_, evaluation| outcomes.push(evaluation.outcome_with(&job))).await;

        let band = |of: fn(&Outcome) -> f64| Band::of(outcomes.iter().map(of).collect());
        let goodputs: Vec<f64> = outcomes
            .iter()
            .zip(&self.scales)
            .map(|(outcome, scale)| outcome.cett() * scale)
            .collect();
        let spread = Spread {
            goodput: Band::of(goodputs),
            ettr: band(|outcome| outcome.shares.training),
            cett: band(Outcome::cett),
            interruptions: band(|outcome| 1.0 / outcome.interruptions.interval().seconds()),
            chance_best: 0.0,
        };
        let mean = mean_outcome(self.central.outcome_with(&job), &outcomes);
        let performance = Performance {
            goodput: spread.goodput.mean,
            ..Performance::new(
                &central.cluster,
                &job.layout,
                job.groups,
                &mean,
                self.needed_blocks(&job).await,
                1.0,
            )
        };
        let report = StrategyReport::with(&central.cluster, &self.strategy, Some(performance));
        (report, spread)
    }

    /// The spare blocks that are best for a synchronous job with no placement constraint.
    async fn needed_blocks(&self, job: &JobPlan) -> u32 {
        let model = &self.samples.central;
        if job.layout == job.layout.unconstrained()
            && model.elastic.is_none()
            && model.cluster.pinned_spares.is_none()
        {
            return job.reserved_blocks();
        }
        let mut best = self.rate(self.central.unconstrained_job().await).await;
        self.resize(&mut best).await;
        best.job.reserved_blocks()
    }
}

/// The mean of `outcomes`, with the periods of the `central` one.
fn mean_outcome(central: Outcome, outcomes: &[Outcome]) -> Outcome {
    let weight = 1.0 / outcomes.len() as f64;
    let (mut shares, mut interruptions) = (TimeShares::default(), Rate::ZERO);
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
