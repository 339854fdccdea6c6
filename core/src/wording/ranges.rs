//! What the ranges did to a decision.

use alloc::string::String;
use alloc::{format, vec::Vec};

use super::Words;
use crate::input::{Input, Section};
use crate::plan::limits::LEAST_GAP;
use crate::plan::{Better, Decision, Learning, Performance, Regret, StrategyReport};
use crate::scenario::{Cluster, Project, Scenario};
use crate::units::format::percent;

/// The spares of `job`, and its strategy too if there could be another.
pub fn choice(cluster: &Cluster, report: &StrategyReport, job: &Performance) -> String {
    let words = Words::new(cluster);
    if cluster.has_rivals() { words.holding(report, job) } else { words.spares(report, job) }
}

/// Where a plan for `cluster` would be wrong along one input, and by how much. It is empty if there are no `regrets`.
pub fn regrets(cluster: &Cluster, regrets: &[Regret]) -> String {
    let Some(Regret { input, .. }) = regrets.first() else { return String::new() };
    let label = Words::new(cluster).within_sentence(*input);
    let outcome = |Regret { value, better, loss, .. }: &Regret| {
        let less = format!("the plan gives {} less than", percent(*loss));
        let outcome = match better {
            None => "the plan stands".into(),
            Some(Better::NothingTrains) => "nothing trains".into(),
            Some(Better::Periods) => format!("{less} with another period"),
            Some(Better::Holding(other)) => {
                let other = other.performance.as_ref().map(|job| choice(cluster, other, job));
                format!("{less} {}", other.unwrap_or_default())
            }
        };
        format!("{}, {outcome}", input.show(*value))
    };
    match regrets {
        [low, high] if low.better.is_none() && high.better.is_none() => {
            format!(
                "The plan stands whether the {label} is {} or {}.",
                input.show(low.value),
                input.show(high.value)
            )
        }
        _ => format!(
            "If the {label} is {}.",
            regrets.iter().map(outcome).collect::<Vec<_>>().join(". If it is ")
        ),
    }
}

/// Says how the figures of `decision` are to be read, if `cluster` has ranges.
pub fn reading(cluster: &Cluster, decision: &Decision, project: &Project) -> Option<String> {
    let goodput = decision.best_spread().filter(|_| cluster.has_ranges())?.goodput;
    let is_below = goodput.low - goodput.mean > goodput.resolution().max(1.0);
    let tail =
        if is_below { " Rarer cases are bad enough to pull the mean below its span." } else { "" };
    let money = if project.price.is_some() || project.job_length.is_some() {
        " Days and costs are those at the mean goodput."
    } else {
        ""
    };
    Some(format!(
        "Figures are averages over the ranges of the inputs. A span holds 9 cases of 10 within those, and is no forecast.{tail}{money}"
    ))
}

/// The failures and repairs that were drawn from the ranges of `cluster` for one `case`, such as "time to repair 63.5 h".
pub fn drawn(cluster: &Cluster, case: &Cluster) -> Vec<String> {
    let words = Words::new(cluster);
    let case = Scenario::from(case.clone());
    let value = |input: Input| {
        input.range_in(cluster)?;
        let number = input.tidy(input.get(&case).number()?, 2);
        Some(format!("{} {}", words.within_sentence(input), input.show(number)))
    };
    Section::Failures.inputs().filter_map(value).collect()
}

/// Which range is most worth narrowing, and by how much.
pub fn what_to_learn(cluster: &Cluster, learning: &Learning) -> String {
    let pinned =
        cluster.pinned_spares.map_or("", |_| " That is if the number of spares is left free.");
    match learning.gains.first() {
        Some(&(input, gain)) if gain >= learning.baseline * LEAST_GAP => format!(
            "Find out the {} first. Knowing it before you decide would gain {} of goodput on average.{pinned}",
            Words::new(cluster).within_sentence(input),
            percent(gain / learning.baseline),
        ),
        _ => format!(
            "Knowing any one of these would hardly change the decision, though it would sharpen the forecast.{pinned}"
        ),
    }
}
