//! Which strategies are weighed, and what each of them should do.

use alloc::{vec, vec::Vec};

use super::StrategyReport;
use super::contenders::{SHOWN, asked_about, candidates, contenders, winner};
use super::ranges::{Detail, Ensemble, Samples, Spread};
use crate::math::{rank, ranking};
use crate::model::ClusterModel;
use crate::pace::Pace;
use crate::scenario::{Cluster, Strategy};

/// The automatic search is also run where these shares of the samples have fewer blocks down: about
/// two standard deviations and one above the centre, and one below it. Bad luck gets two of the
/// three, since a shortage costs far more than an idle spare.
const SCOUTED: [f64; 3] = [0.98, 0.85, 0.15];

/// Strategies within this share of the best are weighed again over finer samples. It is twice the
/// 0.3% by which a mean may be off, so any of them could be the best.
const CLOSE: f64 = 0.006;
/// At most so many are, since each takes four times the work.
const FINALISTS: usize = 3;

/// A strategy's mean results with its best job, and how they spread.
type Weighed = (StrategyReport, Spread);

/// The listed strategies of `cluster` in their order, or the search's shortlist from the largest block down.
pub(super) async fn weigh_strategies(cluster: &Cluster, pace: &Pace) -> Vec<Weighed> {
    let mut central = ClusterModel::new(cluster.central());
    if cluster.has_ranges() {
        // It then only suggests whom to weigh.
        central = central.rough();
    }
    let candidates = if cluster.is_searching() { candidates(cluster) } else { Vec::new() };
    let mut strategies = contenders(&central).await;
    if cluster.has_ranges() && candidates.len() > strategies.len() {
        let samples = Samples::new(cluster, candidates[0], Detail::Rough).await;
        for share in SCOUTED {
            let model = &samples.models[(share * samples.models.len() as f64) as usize];
            add_new(&mut strategies, winner(model).await.as_ref().map(Strategy::from));
        }
    }

    let mut weighed: Vec<Weighed> = Vec::new();
    while let Some(&strategy) = strategies.get(weighed.len()) {
        pace.tell(weighed.len(), strategies.len() + 1);
        weighed.push(weigh(cluster, &central, strategy).await);
        if weighed.len() == strategies.len() {
            for index in finalists(&weighed) {
                let asked = asked_about(strategies[index], &candidates);
                add_new(&mut strategies, asked);
            }
        }
    }
    let mut settled = Vec::new();
    if Detail::Fine.is_unusual(cluster) {
        for index in finalists(&weighed) {
            weighed[index] = weigh_again(cluster, &weighed[index].0, Detail::Fine).await;
            settled.push(strategies[index]);
        }
    }
    let mut shown = if candidates.is_empty() { weighed } else { shortlist(weighed, &candidates) };
    if Detail::Cases.is_unusual(cluster) {
        for row in shown.iter_mut().filter(|(report, _)| !settled.contains(&report.into())) {
            *row = weigh_again(cluster, &row.0, Detail::Cases).await;
        }
    }
    shown
}

async fn weigh(cluster: &Cluster, central: &ClusterModel, strategy: Strategy) -> Weighed {
    if !cluster.has_ranges() {
        let report = StrategyReport::of(central, &strategy).await;
        let spread = report.performance.as_ref().map(Spread::exact).unwrap_or_default();
        return (report, spread);
    }
    let samples = Samples::new(cluster, strategy, Detail::Usual).await;
    let ensemble = Ensemble::new(&samples).await;
    match ensemble.best_job().await {
        Some(best) => ensemble.average(best.place, ensemble.needed_blocks(best.place).await).await,
        None => (StrategyReport::with(&central.cluster, &strategy, None), Spread::default()),
    }
}

/// Takes the results of the job of `report` again in this `detail`. On the finest, its size may change too.
async fn weigh_again(cluster: &Cluster, report: &StrategyReport, detail: Detail) -> Weighed {
    let (Some(mut job), Some(performance)) = (report.job(cluster), &report.performance) else {
        return (report.clone(), Spread::default());
    };
    let samples = Samples::new(cluster, report.into(), detail).await;
    let ensemble = Ensemble::new(&samples).await;
    if detail == Detail::Fine && cluster.has_free_size() {
        job = ensemble.resized(ensemble.rate(job).await).await.place;
    }
    let needed =
        if job.is_plain(cluster) { job.reserved_blocks() } else { performance.needed_blocks };
    ensemble.average(job, needed).await
}

/// The places of those that could be the best.
fn finalists(weighed: &[Weighed]) -> Vec<usize> {
    let most = weighed.iter().map(|(report, _)| report.goodput()).fold(0.0, f64::max);
    let is_close = |&index: &usize| weighed[index].0.goodput() > most * (1.0 - CLOSE);
    by_goodput(weighed).into_iter().take(FINALISTS).filter(is_close).collect()
}

/// Those that a buyer asks about, and then the best of the others, in the order of `candidates`.
fn shortlist(mut weighed: Vec<Weighed>, candidates: &[Strategy]) -> Vec<Weighed> {
    let place =
        |report: &StrategyReport| candidates.iter().position(|&other| other == report.into());
    rank(&mut weighed, |(report, _)| -(place(report).unwrap_or(0) as f64));
    let ranked: Vec<Strategy> =
        by_goodput(&weighed).iter().map(|&index| (&weighed[index].0).into()).collect();
    let mut kept = vec![ranked[0]];
    add_new(&mut kept, asked_about(ranked[0], candidates).filter(|asked| ranked.contains(asked)));
    add_new(&mut kept, ranked);
    kept.truncate(SHOWN);
    weighed.retain(|(report, _)| kept.contains(&report.into()));
    weighed
}

/// Appends those of `others` that `strategies` does not hold yet.
pub(super) fn add_new(strategies: &mut Vec<Strategy>, others: impl IntoIterator<Item = Strategy>) {
    for other in others {
        if !strategies.contains(&other) {
            strategies.push(other);
        }
    }
}

fn by_goodput(weighed: &[Weighed]) -> Vec<usize> {
    ranking(weighed, |(report, _)| report.goodput())
}
