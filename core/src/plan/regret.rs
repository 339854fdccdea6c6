//! Where a plan would be wrong, and by how much.

use alloc::vec::Vec;

use super::limits::LEAST_GAP;
use super::ranges::{Detail, Ensemble, Samples};
use super::{Decision, StrategyReport};
use crate::input::{Input, Value};
use crate::pace::Pace;
use crate::scenario::{Cluster, Scenario};

/// What comes of keeping to a plan if one input proves to have one value. The other ranges stay.
#[derive(Clone, Debug, PartialEq)]
pub struct Regret {
    /// The input.
    pub input: Input,
    /// Its value.
    pub value: f64,
    /// The best strategy and spares for that value, if they are others and do better.
    pub better: Option<StrategyReport>,
    /// The share of their mean goodput that the plan loses.
    pub loss: f64,
}

impl Regret {
    /// The regrets of the job of `report` at both ends of the range of `input`, or else at half and twice its value.
    pub async fn along(input: Input, cluster: &Cluster, report: &StrategyReport) -> Vec<Self> {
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
            let then = Decision::new(&scenario.cluster, &Pace::default()).await;
            let Some((best, _)) = then.best() else { continue };
            let samples = Samples::new(&scenario.cluster, report.into(), Detail::Fine).await;
            let loss = 1.0 - Ensemble::new(&samples).await.rate(job).await.height / best.goodput();
            let is_better = loss >= LEAST_GAP && !best.holds_the_same(report);
            regrets.push(Self { input, value, better: is_better.then(|| best.clone()), loss });
        }
        regrets
    }
}
