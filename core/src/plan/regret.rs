//! Where a plan would be wrong, and by how much.

use alloc::{boxed::Box, vec::Vec};

use super::limits::{LEAST_GAP, LEAST_GOODPUT, NEAR_TIE};
use super::money::work_for_the_money;
use super::ranges::{Detail, Ensemble, Samples};
use super::{Decision, StrategyReport, estimate};
use crate::input::{Input, Value};
use crate::scenario::{Cluster, Scenario};

/// What comes of keeping to a plan if one input proves to have one value. The other ranges stay.
#[derive(Clone, Debug, PartialEq)]
pub struct Regret {
    /// The input.
    pub input: Input,
    /// Its value.
    pub value: f64,
    /// What would then be better, if anything.
    pub better: Option<Better>,
    /// The share of the mean work for the money that the plan loses beside that.
    pub loss: f64,
}

/// What would be better than a plan.
#[derive(Clone, Debug, PartialEq)]
pub enum Better {
    /// This other strategy, or these other spares.
    Holding(Box<StrategyReport>),
    /// Only other checkpoint periods.
    Periods,
    /// Nothing, since no plan trains at all.
    NothingTrains,
}

impl Regret {
    /// The regrets of the best job of `decision` at both ends of the range of `input`, or else at half and twice its value.
    pub async fn along(input: Input, cluster: &Cluster, decision: &Decision) -> Vec<Self> {
        let Some((report, _)) = decision.best() else { return Vec::new() };
        let mut scenario = Scenario::from(cluster.pinning(None));
        let values = match input.get(&scenario) {
            Value::Range(range) => range.ends(),
            Value::Number(number) if number > 0.0 => {
                [0.5, 2.0].map(|factor| input.tidy(number * factor, 3))
            }
            _ => return Vec::new(),
        };
        let Some(job) = report.job(cluster) else { return Vec::new() };
        let mut regrets = Vec::new();
        for value in values {
            input.set_nearest(&mut scenario, value);
            let then = estimate(&scenario.cluster, decision).await;
            let Some(best) = then.as_ref().filter(|best| best.goodput() >= LEAST_GOODPUT) else {
                regrets.push(Self { input, value, better: Some(Better::NothingTrains), loss: 1.0 });
                continue;
            };
            let samples = Samples::new(&scenario.cluster, report.into(), Detail::Usual).await;
            let kept = Ensemble::new(&samples).await.rate(job).await.height;
            let loss = 1.0
                - work_for_the_money(cluster, report, kept)
                    / work_for_the_money(cluster, best, best.goodput());
            let better = if best.holds_the_same(report) {
                (loss >= NEAR_TIE).then_some(Better::Periods)
            } else {
                (loss >= LEAST_GAP).then(|| Better::Holding(best.clone().into()))
            };
            regrets.push(Self { input, value, better, loss });
        }
        regrets
    }
}
