//! The other options, and what would make another one the best.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use crate::export::Sheet;
use crate::input::Input;
use crate::model::Layout;
use crate::pace::Pace;
use crate::plan::limits::LEAST_GAP;
use crate::plan::money::Budget;
use crate::plan::{Decision, Learning, Regret, StrategyReport, decide_for};
use crate::scenario::{Cluster, Project, Spares};
use crate::units::Time;
use crate::units::format::{money, percent, round};
use crate::wording::{Advice, Column, choice, regrets, strategy_table, what_to_learn};

/// The inputs that are tried at other values.
const TRIED: usize = 2;

/// The strategies of `decision` that have the winner's block, with the first and the runner-up. It has no rows if there is only one.
pub(super) fn options(cluster: &Cluster, decision: &Decision) -> Sheet {
    let (Some((best, _)), [_, second, ..]) = (decision.best(), &decision.ranking()[..]) else {
        return Sheet::default();
    };
    let mut columns = vec![Column::HeldBack, Column::Goodput, Column::BadCase, Column::VersusBest];
    columns.retain(|column| column.is_telling(cluster, decision));
    let table = strategy_table(cluster, decision, &columns);
    let is_kept = |index: usize| {
        [0, *second].contains(&index) || decision.strategies[index].block_gpus == best.block_gpus
    };
    let rows = table.rows.into_iter().enumerate().filter(|&(index, _)| is_kept(index));
    Sheet { rows: rows.map(|(_, row)| row).collect(), ..table }
}

/// What the best plan of `decision` gains over `today`'s, if that is another. Otherwise the same for the
/// runner-up among the strategies, or with only one, the better neighbour of its number of spares.
pub(super) async fn next_best(
    cluster: &Cluster,
    project: &Project,
    decision: &Decision,
    today: Option<&StrategyReport>,
) -> Option<String> {
    let (best, job) = decision.best()?;
    let second = decision.ranking().get(1).map(|&second| &decision.strategies[second]);
    let mut rival = today.or(second).filter(|rival| rival.goodput() > 0.0).cloned();
    if rival.is_none() && cluster.job.size.is_none() && cluster.spares == Spares::Paid {
        let step = Layout::new(cluster, &best.into()).group_blocks;
        let held = job.reserved_blocks;
        for spares in [held.checked_sub(step), Some(held + step)].into_iter().flatten() {
            let other = decide_for(&cluster.pinning(Some(spares)), &best.into()).await;
            if other.goodput() > rival.as_ref().map_or(0.0, StrategyReport::goodput) {
                rival = Some(other);
            }
        }
    }
    let rival = rival?;
    let other = rival.performance.as_ref()?;
    let change = other.goodput / job.goodput - 1.0;
    let worth = Budget::fixed(cluster, project).map(|budget| {
        format!(
            ", which is worth about {} a year",
            money(round(budget.worth(other.goodput, job.goodput).abs(), 2))
        )
    });
    Some(format!(
        "The alternative is {}{}. It would give {} {} work{}.",
        today.map_or("", |_| "to keep today's "),
        choice(cluster, &rival, other),
        if change.abs() < LEAST_GAP { "under 0.1%".into() } else { percent(change.abs()) },
        if change > 0.0 { "more" } else { "less" },
        worth.unwrap_or_default()
    ))
}

/// The ranges that matter most at each of their ends, or else the MTBF and the repair time halved and doubled.
pub(super) async fn what_would_change(
    cluster: &Cluster,
    decision: &Decision,
    step_time: Option<Time>,
    pace: &Pace,
) -> Vec<String> {
    let Some((best, _)) = decision.best() else { return Vec::new() };
    let mut sentences = Vec::new();
    let mut inputs = Vec::new();
    if cluster.has_ranges() {
        let learning = Learning::new(cluster, pace).await;
        sentences.push(what_to_learn(cluster, &learning));
        inputs.extend(
            learning
                .gains
                .iter()
                .filter(|&&(_, gain)| gain > learning.baseline * 1e-4)
                .map(|&(input, _)| input),
        );
    }
    for usual in [Input::TrayMtbf, Input::Mttr] {
        inputs.extend((!inputs.contains(&usual)).then_some(usual));
    }
    for input in inputs.into_iter().take(TRIED) {
        sentences.push(regrets(cluster, &Regret::along(input, cluster, best).await));
    }
    let advice = Advice::all(cluster, decision, Some(best), step_time).await;
    let ideas = Advice::ideas(cluster, decision).await;
    sentences.extend(ideas.into_iter().chain(advice).map(|advice| advice.text));
    sentences.retain(|sentence| !sentence.is_empty());
    sentences
}
