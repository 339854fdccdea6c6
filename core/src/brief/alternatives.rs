//! The next best option, and what would make another one the best.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use crate::input::{Input, Value};
use crate::model::Layout;
use crate::pace::Pace;
use crate::plan::limits::LEAST_GAP;
use crate::plan::money::Budget;
use crate::plan::{Decision, Learning, StrategyReport, decide_for};
use crate::scenario::Scenario;
use crate::units::format::{money, percent, round, whole};
use crate::wording::{Advice, Words, against_best_guess, choice, what_to_learn};

/// The inputs that are tried at other values.
const TRIED: usize = 2;

/// The runner-up among the strategies, or with only one, the better neighbour of its number of spares.
pub(super) async fn next_best(scenario: &Scenario, decision: &Decision) -> Vec<String> {
    let cluster = &scenario.cluster;
    let plan = &decision.plan;
    let Some((best, job)) = decision.best() else { return Vec::new() };
    let mut rival = plan
        .ranking()
        .get(1)
        .map(|&second| plan.strategies[second].clone())
        .filter(|rival| rival.goodput() > 0.0);
    if cluster.pinned_spares.is_some() {
        let free = Decision::new(&cluster.pinning(None), &Pace::default()).await;
        rival = free
            .best()
            .map(|(free, _)| free.clone())
            .filter(|free| !free.holds_the_same(best))
            .or(rival);
    }
    let step = Layout::new(cluster, &best.into()).group_blocks;
    let held = job.reserved_blocks;
    let neighbours =
        if rival.is_none() { [held.checked_sub(step), Some(held + step)] } else { [None; 2] };
    for spares in neighbours.into_iter().flatten() {
        let other = decide_for(&cluster.pinning(Some(spares)), &best.into()).await;
        if other.goodput() > rival.as_ref().map_or(0.0, StrategyReport::goodput) {
            rival = Some(other);
        }
    }
    let Some((rival, other)) =
        rival.as_ref().and_then(|rival| Some((rival, rival.performance.as_ref()?)))
    else {
        return vec!["No other option can run.".into()];
    };
    let change = other.goodput / job.goodput - 1.0;
    let worth = Budget::fixed(cluster, &scenario.project).map(|budget| {
        format!(
            ", which is worth about {} a year",
            money(round(budget.worth(other.goodput, job.goodput).abs(), 2))
        )
    });
    let amount = if change.abs() < LEAST_GAP { "under 0.1%".into() } else { percent(change.abs()) };
    let opening = if change > 0.0 {
        "This plan's spares were fixed in advance, and are not the best. Better is"
    } else {
        "The alternative is"
    };
    let direction = if change > 0.0 { "more" } else { "less" };
    let sentence = format!(
        "{opening} {}. It would give {amount} {direction} work{}.",
        choice(cluster, rival, other),
        worth.unwrap_or_default()
    );
    let chance = |report: &StrategyReport| {
        let index = plan.strategies.iter().position(|other| other == report)?;
        Some(decision.spreads.get(index)?.chance_best)
    };
    let gamble = chance(rival).zip(chance(best)).filter(|(other, own)| other > own).map(|(other, own)| {
        let [other, own] = [other, own].map(|chance| whole(chance * 100.0));
        format!(" It is the best in {other}% of cases, against this plan's {own}%, but wins by little and can lose by much.")
    });
    let guess = decision.best_guess.as_ref().filter(|guess| !guess.report.holds_the_same(best));
    [
        Some(sentence + &gamble.unwrap_or_default()),
        guess.and_then(|_| against_best_guess(cluster, decision, scenario.protocol.step_time)),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// The ranges that matter most at each of their ends, or else the MTBF and the repair time halved and doubled.
pub(super) async fn what_would_change(
    scenario: &Scenario,
    decision: &Decision,
    pace: &Pace,
) -> Vec<String> {
    let free = Scenario::from(scenario.cluster.pinning(None));
    let mut sentences = Vec::new();
    let mut inputs = Vec::new();
    if scenario.cluster.has_ranges() {
        let learning = Learning::new(&scenario.cluster, pace).await;
        sentences.push(what_to_learn(&scenario.cluster, &learning));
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
        let values = match input.get(scenario) {
            Value::Range(range) => range.ends(),
            Value::Number(number) => [0.5, 2.0].map(|factor| input.tidy(number * factor, 3)),
            _ => continue,
        };
        let mut outcomes = Vec::new();
        for value in values {
            let mut changed = free.clone();
            input.set_nearest(&mut changed, value);
            let then = Decision::new(&changed.cluster, &Pace::default()).await;
            let outcome = match then.best() {
                Some((other, _))
                    if decision.best().is_some_and(|(best, _)| best.holds_the_same(other)) =>
                {
                    "this plan stands".into()
                }
                Some((other, job)) => {
                    format!("the best is {}", choice(&changed.cluster, other, job))
                }
                None => "nothing trains".into(),
            };
            outcomes.push(format!("{}, {outcome}", input.show(value)));
        }
        sentences.push(format!(
            "If the {} is {}.",
            Words::new(&free.cluster).within_sentence(input),
            outcomes.join(". If it is ")
        ));
    }
    let best = decision.best().map(|(best, _)| best);
    let advice =
        Advice::all(&scenario.cluster, &decision.plan, best, scenario.protocol.step_time).await;
    sentences.extend(advice.into_iter().map(|advice| advice.text));
    sentences
}
