//! What the ranges did to a decision.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use super::{Words, saving_period};
use crate::input::{Input, Value};
use crate::math::Range;
use crate::plan::limits::LEAST_GAP;
use crate::plan::{BestGuess, Decision, Learning, Performance, StrategyReport};
use crate::scenario::{Cluster, Project, Strategy};
use crate::units::Time;
use crate::units::format::percent;

/// Periods that differ by less than this factor are not worth a word.
const NOTABLE_PERIOD: f64 = 1.15;

/// The spares of `job`, and its strategy too if there could be another.
pub(crate) fn choice(cluster: &Cluster, report: &StrategyReport, job: &Performance) -> String {
    let words = Words::new(cluster);
    if cluster.has_rivals() { words.holding(report, job) } else { words.spares(report, job) }
}

/// Says whether the central values would call for another decision, and why that is worse.
pub(crate) fn against_best_guess(
    cluster: &Cluster,
    decision: &Decision,
    step_time: Option<Time>,
) -> Option<String> {
    let BestGuess { report: guess, weakness } = decision.best_guess.as_ref()?;
    let (best, job) = decision.best()?;
    let words = Words::new(cluster);
    let guessed = guess.performance.as_ref()?;
    let strategy = Strategy::from(guess);
    let ratio = guessed.checkpoint_period / job.checkpoint_period;
    let instead = if strategy != Strategy::from(best) {
        words.holding(guess, guessed)
    } else if guessed.reserved_blocks != job.reserved_blocks {
        words.spares(guess, guessed)
    } else if ratio.max(1.0 / ratio) > NOTABLE_PERIOD {
        format!("a save every {}", saving_period(guessed.checkpoint_period, step_time))
    } else {
        return cluster
            .pinned_spares
            .is_none()
            .then(|| "The central values would call for much the same.".into());
    };
    let (input, range) = (*weakness)?;
    let loss = match 1.0 - guessed.goodput / job.goodput {
        ..LEAST_GAP => "slightly".into(),
        loss => percent(loss),
    };
    let label = words.within_sentence(input);
    let whole_range = input.show(Value::Range(range));
    if cluster.ranges.len() > 1 {
        return Some(format!(
            "The central values would call for {instead}, which gives {loss} less, above all as the {label} may be {whole_range}."
        ));
    }
    let centre = input.show(input.tidy(range.centre(), 2));
    Some(format!(
        "With the {label} at exactly {centre}, the plan would be {instead}. Over the range of {whole_range}, it gives {loss} less on average."
    ))
}

/// Says how the figures are to be read, if there are ranges.
pub fn reading(decision: &Decision, project: &Project) -> Option<String> {
    let goodput = decision.spreads.get(decision.plan.best?)?.goodput;
    let is_below = goodput.low - goodput.mean > goodput.resolution().max(1.0);
    let tail =
        if is_below { " Rarer cases are bad enough to pull the mean below its span." } else { "" };
    let money = if project.price.is_some() || project.job_length.is_some() {
        " Days and costs are those at the mean goodput."
    } else {
        ""
    };
    Some(format!(
        "Figures are means over the ranges, each with its 5th to 95th percentile.{tail}{money}"
    ))
}

/// Lists the central value of each range, such as "time to repair 63.5 h". It is empty if there are none.
pub fn centres(cluster: &Cluster) -> String {
    if !cluster.has_ranges() {
        return String::new();
    }
    let words = Words::new(cluster);
    let centre = |&(input, range): &(Input, Range)| {
        format!("{} {}", words.within_sentence(input), input.show(input.tidy(range.centre(), 3)))
    };
    let values: Vec<String> = cluster.ranged().iter().map(centre).collect();
    format!("The central values are: {}.", values.join(", "))
}

/// What a view says if it takes the ranges at their centres. It is empty if there are none.
pub fn at_centres(cluster: &Cluster, decision: &Decision) -> String {
    if !cluster.has_ranges() {
        return String::new();
    }
    let plan =
        decision.best().zip(decision.best_guess.as_ref()).and_then(|((best, job), guess)| {
            let period = job.checkpoint_period.to_string();
            let guessed = guess.report.performance.as_ref()?.checkpoint_period.to_string();
            let held = (!guess.report.holds_the_same(best)).then(|| choice(cluster, best, job));
            let saved = (period != guessed).then(|| format!("a save every {period}"));
            let differences: Vec<String> = held.into_iter().chain(saved).collect();
            (!differences.is_empty()).then(|| {
                format!(
                    " Plan must serve every value, and so chooses {}.",
                    differences.join(", and ")
                )
            })
        });
    format!("This view uses the central values of the ranges.{}", plan.unwrap_or_default())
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
