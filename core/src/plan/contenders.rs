//! The automatic search for strategies.

use alloc::vec::Vec;

use super::StrategyReport;
use crate::math::ranking;
use crate::model::{ClusterModel, Evaluation, Layout};
use crate::pace::pause;
use crate::scenario::{Cluster, Hardware, Strategy};

/// How many strategies the search reports: as many as the paper's Table 1 has.
pub(super) const SHOWN: usize = 6;

/// The cluster's own strategies, or else the best few that the search finds.
pub(crate) async fn contenders(model: &ClusterModel) -> Vec<Strategy> {
    let listed = model.cluster.fitting_strategies();
    if listed.is_empty() { best_few(model, &candidates(&model.cluster)).await } else { listed }
}

/// Each contender with its best job in `model`, whose inputs are all known.
pub(super) async fn reports(model: &ClusterModel) -> Vec<StrategyReport> {
    let mut reports = Vec::new();
    for strategy in contenders(model).await {
        reports.push(StrategyReport::of(model, &strategy).await);
    }
    reports
}

/// The place of the first of `reports` with the most goodput, unless none trains.
pub(super) fn leader(reports: &[StrategyReport]) -> Option<usize> {
    let first = ranking(reports, StrategyReport::goodput).first().copied();
    first.filter(|&first| reports[first].goodput() > 0.0)
}

/// The best contender in `model`, whose inputs are all known.
pub(super) async fn winner(model: &ClusterModel) -> Option<StrategyReport> {
    let mut reports = reports(model).await;
    leader(&reports).map(|leader| reports.swap_remove(leader))
}

/// The `candidates` that a buyer asks about once `best` has won: the widest block with every tray
/// working, and the winner with the next number of spare trays either way.
pub(super) fn asked_about(
    best: Strategy,
    candidates: &[Strategy],
) -> impl Iterator<Item = Strategy> {
    let whole = candidates.first().filter(|first| first.spare_gpus == 0);
    let alike = candidates.windows(2).filter(|pair| pair[0].block_gpus == pair[1].block_gpus);
    whole.into_iter().chain(alike.filter(move |pair| pair.contains(&best)).flatten()).copied()
}

/// Every block that divides the rack and lies within the scale-up domain, with every number of spare trays that leaves one working.
pub(super) fn candidates(cluster: &Cluster) -> Vec<Strategy> {
    let Hardware { trays, gpus_per_tray: per_tray, .. } = cluster.hardware;
    let multiple = cluster.working_multiple;
    // Spares are pinned in racks or nodes, and must not turn into as many smaller blocks.
    let keeps_largest = cluster.hardware.domain.is_some() && cluster.pinned_spares.is_some();
    (1..=trays)
        .rev()
        .filter(|&block| {
            trays.is_multiple_of(block) && block * per_tray <= cluster.hardware.widest_block()
        })
        .take(if keeps_largest { 1 } else { usize::MAX })
        .flat_map(|block| {
            (0..block).map(move |spare| Strategy::new(block * per_tray, spare * per_tray))
        })
        .filter(|strategy| (strategy.block_gpus - strategy.spare_gpus).is_multiple_of(multiple))
        .filter(|strategy| cluster.hardware.fits(strategy))
        .collect()
}

/// Tries candidates from the most promising down, until none can reach the leaders.
async fn best_few(model: &ClusterModel, candidates: &[Strategy]) -> Vec<Strategy> {
    let cluster = &model.cluster;
    let speed = |strategy: &Strategy| cluster.gains(strategy).speed();
    let flawless = |strategy: &Strategy| {
        let layout = Layout::new(cluster, strategy);
        layout.job_share(&cluster.hardware, layout.groups_leaving(0))
            * speed(strategy)
            * model.losses.factor()
    };
    let bounds: Vec<f64> = candidates.iter().map(flawless).collect();

    let mut leaders: Vec<(f64, usize)> = Vec::new();
    for index in ranking(&bounds, |&bound| bound) {
        if leaders.get(SHOWN - 1).is_some_and(|&(score, _)| score >= bounds[index]) {
            break;
        }
        let strategy = &candidates[index];
        let score = Evaluation::new(model, strategy).await.best_cett().await * speed(strategy);
        leaders.insert(leaders.partition_point(|&(other, _)| other >= score), (score, index));
        leaders.truncate(SHOWN);
        pause().await;
    }
    let leads = |index: &usize| leaders.iter().any(|(_, leader)| leader == index);
    (0..candidates.len()).filter(leads).map(|index| candidates[index]).collect()
}
