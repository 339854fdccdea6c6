//! What comes of planning for the centres of the ranges.

use super::{Detail, Ensemble, Samples};
use crate::input::Input;
use crate::math::{Range, Z_95};
use crate::model::{ClusterModel, Evaluation};
use crate::pace::pause;
use crate::plan::{Plan, StrategyReport};
use crate::scenario::{Cluster, Scenario};

/// The strategy and the job that are best at the central values.
#[derive(Clone, Debug, PartialEq)]
pub struct BestGuess {
    /// Their mean results over the ranges.
    pub report: StrategyReport,
    /// The range at one of whose ends they fall furthest behind the decision.
    pub weakness: Option<(Input, Range)>,
}

impl BestGuess {
    /// The best job of the `central` plan of `cluster`, beside that of the `decided` one. `None` if nothing trains.
    pub(crate) async fn new(cluster: &Cluster, central: &Plan, decided: &Plan) -> Option<Self> {
        let (best, _) = decided.best()?;
        let guessed = central.strategies.get(central.best.or(decided.best)?)?;
        let samples = Samples::new(cluster, guessed.into(), Detail::Fine).await;
        let (report, _) = Ensemble::new(&samples).await.average(guessed.job(cluster)).await;
        Some(Self { report, weakness: weakness(cluster, guessed, best).await })
    }
}

/// The range at one of whose ends the job of `guessed` falls furthest behind that of `best`.
async fn weakness(
    cluster: &Cluster,
    guessed: &StrategyReport,
    best: &StrategyReport,
) -> Option<(Input, Range)> {
    let mut weakest = None;
    let mut widest = f64::NEG_INFINITY;
    for (input, range) in cluster.ranged() {
        for score in [-Z_95, Z_95] {
            let mut scenario = Scenario::from(cluster.central());
            input.set_nearest(&mut scenario, range.at(score));
            let model = ClusterModel::new(scenario.cluster);
            let gap = goodput_in(&model, best).await? - goodput_in(&model, guessed).await?;
            if gap > widest {
                weakest = Some((input, range));
                widest = gap;
            }
            pause().await;
        }
    }
    weakest
}

/// The goodput that the job of `report` would have in `model`, if it can run.
async fn goodput_in(model: &ClusterModel, report: &StrategyReport) -> Option<f64> {
    let strategy = report.into();
    let outcome = Evaluation::new(model, &strategy).await.outcome(&report.job(&model.cluster)?);
    Some(outcome.cett() * model.cluster.flawless_goodput(&strategy))
}
