//! The automatic search for strategies.

use alloc::vec::Vec;

use crate::input::Input;
use crate::math::ranking;
use crate::model::{Cluster, Evaluation, Layout};
use crate::scenario::{Inputs, Scenario, Strategy};

/// How many strategies the search reports.
const SHOWN: usize = 6;

/// The scenario's own strategies, or else the best few that the search finds in `cluster`.
pub(crate) fn contenders(scenario: &Scenario, cluster: &Cluster) -> Vec<Strategy> {
    let listed = scenario.listed();
    if listed.is_empty() { best_few(cluster, &candidates(scenario)) } else { listed }
}

/// Every block that divides the rack, with every number of spare trays that leaves one working.
fn candidates(scenario: &Scenario) -> Vec<Strategy> {
    let (trays, per_tray) = (scenario.count(Input::Trays), scenario.count(Input::GpusPerTray));
    let multiple = scenario.count(Input::WorkingMultiple);
    (1..=trays)
        .rev()
        .filter(|&block| trays.is_multiple_of(block))
        .flat_map(|block| {
            (0..block).map(move |spare| Strategy::new(block * per_tray, spare * per_tray))
        })
        .filter(|strategy| (strategy.block_gpus - strategy.spare_gpus).is_multiple_of(multiple))
        .filter(|strategy| scenario.misfit(strategy).is_none())
        .collect()
}

/// Tries candidates from the most promising down, until none can reach the leaders.
fn best_few(cluster: &Cluster, candidates: &[Strategy]) -> Vec<Strategy> {
    let speed =
        |strategy: &Strategy| cluster.gains(strategy).hardware * cluster.gains(strategy).model;
    let flawless = |strategy: &Strategy| {
        let layout = Layout::new(cluster, strategy);
        layout.job_share(cluster, layout.groups_leaving(0)) * speed(strategy)
    };
    let bounds: Vec<f64> = candidates.iter().map(flawless).collect();

    let mut leaders: Vec<(f64, usize)> = Vec::new();
    for index in ranking(&bounds) {
        if leaders.get(SHOWN - 1).is_some_and(|&(score, _)| score >= bounds[index]) {
            break;
        }
        let score = Evaluation::new(cluster, &candidates[index]).cett() * speed(&candidates[index]);
        leaders.insert(leaders.partition_point(|&(other, _)| other >= score), (score, index));
        leaders.truncate(SHOWN);
    }
    let leads = |index: &usize| leaders.iter().any(|(_, leader)| leader == index);
    (0..candidates.len()).filter(leads).map(|index| candidates[index]).collect()
}
