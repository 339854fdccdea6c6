//! The answer, as a sentence and four figures.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::input::{Input, UNSET};
use sparewise_core::plan::spares::better_period;
use sparewise_core::scenario::Inputs;
use sparewise_core::units::format::{counted, percent, whole};

use crate::state::app;
use crate::views::shared::described;
use crate::widgets::{Answer, button, group, live, nothing};

/// A lead below this share is within what the inputs' uncertainty could undo.
const NEAR_TIE: f64 = 0.005;

/// A job that is blocked for more than this share of the time calls for a warning.
const OFTEN_BLOCKED: f64 = 0.05;

pub fn summary() -> Answer {
    let app = app();
    let (plan, scenario) = (app.plan.read(), app.planned.read());
    let Some((best, result)) = plan.best().filter(|(_, result)| result.goodput >= 0.5) else {
        return match plan
            .strategies
            .iter()
            .map(|report| report.cannot_run.as_ref())
            .collect::<Option<Vec<_>>>()
            .as_deref()
        {
            Some([]) => Answer::new(
                "No strategy fits this rack",
                "No block has a number of working GPUs that divides as asked. Change that under Strategies.",
            ),
            Some([reason, ..]) => Answer::new(
                "No strategy can run",
                format!(
                    "{reason} Lower the group size or the spare blocks under Job, or add racks."
                ),
            ),
            None => Answer::new(
                "The job makes no progress",
                "It fails before it can save a checkpoint, or it never has enough working blocks.",
            ),
        };
    };
    let spares = counted(result.reserved_blocks, "spare block");
    let headline = format!(
        "Use {}{}, and {spares} per zone",
        described(&best.into()),
        if best.spare_gpus > 0 { " each" } else { "" }
    );

    let mut sentences = Vec::new();
    if let Some(second) = plan
        .ranking()
        .get(1)
        .map(|&index| &plan.strategies[index])
        .filter(|second| second.goodput() >= 0.5)
    {
        let (lead, rival) = (result.goodput / second.goodput() - 1.0, described(&second.into()));
        sentences.push(if lead < NEAR_TIE {
            format!("It is a near-tie with {rival}, less than half a percent behind.")
        } else {
            format!("That is {} more work than the runner-up, {rival}.", percent(lead))
        });
    }
    if result.blocked > OFTEN_BLOCKED {
        sentences.push(format!(
            "Even so, the job waits for working blocks {} of the time.",
            percent(result.blocked)
        ));
    }
    if let Some(pinned) = scenario.optional(Input::SpareBlocks) {
        sentences.push(format!("You have pinned the spare blocks at {}.", whole(pinned)));
    } else if result.reserved_blocks != result.needed_blocks
        && scenario.count(Input::Group) > 0
        && !scenario.is_on(Input::Recovery)
    {
        sentences.push(format!(
            "Failures alone call for {}, but a zone must run whole groups.",
            counted(result.needed_blocks, "spare block")
        ));
    }
    if scenario.optional(Input::Checkpoint).is_none() && !scenario.is_on(Input::Recovery) {
        sentences.push(format!("Save a checkpoint every {}.", result.checkpoint_period));
    }
    let interruptions = if result.time_between_interruptions == Time::NEVER {
        "interrupted"
    } else {
        "between interruptions"
    };
    Answer::new(headline, sentences.join(" "))
        .figure(format!("{} GPUs", whole(result.goodput)), "Goodput: work done, in baseline GPUs")
        .figure(percent(result.cett), "of all GPU time trains (CETT)")
        .figure(
            format!("{} GPUs", whole(result.job_gpus)),
            format!("Job size, of {}", whole(plan.total_gpus)),
        )
        .figure(result.time_between_interruptions.to_string(), interruptions)
}

/// Points out a checkpoint period that costs more than half a point of CETT.
pub fn period_advice() -> AnyView {
    let app = app();
    live(move || {
        let Some(focus) = app.focus.get() else { return nothing() };
        let Some(better) = better_period(&app.planned.read(), &focus.strategy, &focus.performance)
        else {
            return nothing();
        };
        let advice = format!(
            "Saving every {} instead of every {} would raise the CETT of {} from {} to {}.",
            better.checkpoint_period,
            Input::Checkpoint.show(focus.performance.checkpoint_period.seconds()),
            focus.strategy.name(),
            percent(focus.performance.cett),
            percent(better.cett),
        );
        group(
            "advice",
            [
                advice.into_any(),
                button("Use the best period", move || app.apply(&[(Input::Checkpoint, UNSET)])),
            ],
        )
    })
}
