//! Which strategies are weighed over the ranges, and what each of them should do.

use alloc::{vec, vec::Vec};

use super::{Detail, Ensemble, Samples, Spread};
use crate::math::ranking;
use crate::pace::Pace;
use crate::plan::contenders::candidates;
use crate::plan::{Plan, StrategyReport};
use crate::scenario::{Cluster, MAX_STRATEGIES, Strategy};

/// The automatic search is also run where these shares of the samples have fewer blocks down: about
/// two standard deviations and one above the centre, and one below it. Bad luck gets two of the
/// three, since a shortage costs far more than an idle spare.
const SCOUTED: [f64; 3] = [0.98, 0.85, 0.15];

/// Strategies within this share of the best are weighed again over finer samples. It is twice the
/// 0.3% by which a mean may be off, so any of them could be the best.
const CLOSE: f64 = 0.006;
/// At most so many are, since each takes four times the samples.
const FINALISTS: usize = 3;

/// A strategy's mean results with its best job, and how they spread.
type Weighed = (StrategyReport, Spread);

/// The strategies of the `central` plan, in its order. If those came from the automatic search,
/// any follow that win elsewhere in the ranges, and the neighbours of the best.
pub async fn weigh_strategies(cluster: &Cluster, central: &Plan, pace: &Pace) -> Vec<Weighed> {
    let mut strategies: Vec<Strategy> = central.strategies.iter().map(Strategy::from).collect();
    let candidates = if cluster.is_searching() { candidates(cluster) } else { Vec::new() };
    if candidates.len() > strategies.len() {
        let samples = Samples::new(cluster, candidates[0], Detail::Rough).await;
        for share in SCOUTED {
            let model = &samples.models[(share * samples.models.len() as f64) as usize];
            add_new(&mut strategies, Plan::of(model).await.winner());
        }
    }

    let mut weighed: Vec<Weighed> = Vec::new();
    while weighed.len() < strategies.len().min(MAX_STRATEGIES) {
        pace.tell(weighed.len(), strategies.len() + 1);
        let samples = Samples::new(cluster, strategies[weighed.len()], Detail::Usual).await;
        let ensemble = Ensemble::new(&samples).await;
        weighed.push(ensemble.average(ensemble.best_job().await.map(|best| best.place)).await);
        if weighed.len() == strategies.len() {
            let (leader, _) = &weighed[by_goodput(&weighed)[0]];
            if leader.goodput() > 0.0 {
                add_new(&mut strategies, neighbours(leader.into(), &candidates));
            }
        }
    }

    if Detail::Fine.lattice(cluster) != Detail::Usual.lattice(cluster) {
        let most = weighed.iter().map(|(report, _)| report.goodput()).fold(0.0, f64::max);
        for index in by_goodput(&weighed).into_iter().take(FINALISTS) {
            let (report, _) = &weighed[index];
            if report.goodput() > most * (1.0 - CLOSE) {
                weighed[index] = weigh_finely(cluster, report).await;
            }
        }
    }
    weighed
}

/// Takes the means of the job of `report` again over the finest samples, at the size that is best on those.
async fn weigh_finely(cluster: &Cluster, report: &StrategyReport) -> Weighed {
    let samples = Samples::new(cluster, report.into(), Detail::Fine).await;
    let ensemble = Ensemble::new(&samples).await;
    let job = match report.job(cluster) {
        Some(job) if cluster.pinned_spares.is_none() => {
            Some(ensemble.resized(ensemble.rate(job).await).await.place)
        }
        pinned => pinned,
    };
    ensemble.average(job).await
}

/// Gives each strategy of `plan` its chance of being best, on samples that they share. A tie goes to the better on average.
pub async fn count_wins(cluster: &Cluster, plan: &Plan, spreads: &mut [Spread]) {
    let ranking = plan.ranking();
    let Some(&first) = ranking.first() else { return };
    let samples = Samples::new(cluster, (&plan.strategies[first]).into(), Detail::Usual).await;
    let mut leaders = vec![(first, 0.0); samples.models.len()];
    for index in ranking {
        let report = &plan.strategies[index];
        let Some(job) = report.job(cluster) else { continue };
        let goodputs = Ensemble::of(&samples, report.into()).await.goodputs(&job).await;
        for (leader, goodput) in leaders.iter_mut().zip(goodputs) {
            if goodput > leader.1 {
                *leader = (index, goodput);
            }
        }
    }
    for &(index, _) in &leaders {
        spreads[index].chance_best += 1.0 / leaders.len() as f64;
    }
}

/// Appends those of `others` that `strategies` does not hold yet.
pub fn add_new(strategies: &mut Vec<Strategy>, others: impl IntoIterator<Item = Strategy>) {
    for other in others {
        if !strategies.contains(&other) {
            strategies.push(other);
        }
    }
}

/// The `candidates` that have the block of `strategy`, and the next number of spare trays either way.
fn neighbours(strategy: Strategy, candidates: &[Strategy]) -> impl Iterator<Item = Strategy> {
    let alike = candidates.windows(2).filter(|pair| pair[0].block_gpus == pair[1].block_gpus);
    alike.filter(move |pair| pair.contains(&strategy)).flatten().copied()
}

fn by_goodput(weighed: &[Weighed]) -> Vec<usize> {
    ranking(weighed, |(report, _)| report.goodput())
}
