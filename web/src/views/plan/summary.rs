//! The answer, as a sentence and four figures.

use leptos::prelude::*;
use sparewise_core::input::Input;
use sparewise_core::plan::spares::better_period;
use sparewise_core::scenario::{Cluster, Period, Recovery};
use sparewise_core::units::format::{counted, percent, whole};
use sparewise_core::{Plan, Time};

use crate::state::use_app;
use crate::views::shared::described;
use crate::widgets::{ApplyButton, Headline, Verdict};

/// A lead below this share is within what the inputs' uncertainty could undo.
const NEAR_TIE: f64 = 0.005;

/// A job that is blocked for more than this share of the time calls for a warning.
const OFTEN_BLOCKED: f64 = 0.05;

#[component]
pub fn PlanHeadline() -> impl IntoView {
    let app = use_app();
    view! { <Headline verdict=move || verdict(&app.cluster.read(), &app.plan.read()) /> }
}

fn verdict(cluster: &Cluster, plan: &Plan) -> Verdict {
    let Some((best, result)) = plan.best().filter(|(_, result)| result.goodput >= 0.5) else {
        return match plan
            .strategies
            .iter()
            .map(|report| report.cannot_run.as_ref())
            .collect::<Option<Vec<_>>>()
            .as_deref()
        {
            Some([]) => Verdict::new(
                "No strategy fits this rack",
                "No block has a number of working GPUs that divides as asked. Change that under Strategies.",
            ),
            Some([reason, ..]) => Verdict::new(
                "No strategy can run",
                format!(
                    "{reason} Lower the group size or the spare blocks under Job, or add racks."
                ),
            ),
            None => Verdict::new(
                "The job makes no progress",
                "It fails before it can save a checkpoint, or it never has enough working blocks.",
            ),
        };
    };
    let spares = counted(result.reserved_blocks, "spare block");
    let headline = format!(
        "Use {}{}, and {spares} per zone",
        described(cluster, &best.into()),
        if best.spare_gpus > 0 { " each" } else { "" }
    );

    let mut sentences = Vec::new();
    if let Some(second) = plan
        .ranking()
        .get(1)
        .map(|&index| &plan.strategies[index])
        .filter(|second| second.goodput() >= 0.5)
    {
        let (lead, rival) =
            (result.goodput / second.goodput() - 1.0, described(cluster, &second.into()));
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
    if let Some(pinned) = cluster.pinned_spares {
        sentences.push(format!("You have pinned the spare blocks at {}.", whole(pinned)));
    } else if result.reserved_blocks != result.needed_blocks
        && cluster.group_gpus.is_some()
        && cluster.recovery == Recovery::Synchronous
    {
        sentences.push(format!(
            "Failures alone call for {}, but a zone must run whole groups.",
            counted(result.needed_blocks, "spare block")
        ));
    }
    if cluster.period == Period::Best && cluster.recovery == Recovery::Synchronous {
        sentences.push(format!("Save a checkpoint every {}.", result.checkpoint_period));
    }
    let interruptions = if result.time_between_interruptions == Time::NEVER {
        "interrupted"
    } else {
        "between interruptions"
    };
    Verdict::new(headline, sentences.join(" "))
        .figure(format!("{} GPUs", whole(result.goodput)), "Goodput: work done, in baseline GPUs")
        .figure(percent(result.cett), "of all GPU time trains (CETT)")
        .figure(
            format!("{} GPUs", whole(result.job_gpus)),
            format!("Job size, of {}", whole(plan.total_gpus)),
        )
        .figure(result.time_between_interruptions.to_string(), interruptions)
}

/// Points out a checkpoint period that costs more than half a point of CETT.
#[component]
pub(super) fn PeriodAdvice() -> impl IntoView {
    let app = use_app();
    let advice = Memo::new(move |_| {
        let focus = app.focus.get()?;
        let better = better_period(&app.cluster.read(), &focus.strategy, &focus.performance)?;
        Some(format!(
            "Saving every {} instead of every {} would raise the CETT of {} from {} to {}.",
            better.checkpoint_period,
            Input::Checkpoint.show(focus.performance.checkpoint_period),
            focus.strategy.name(),
            percent(focus.performance.cett),
            percent(better.cett),
        ))
    });
    let apply = move || app.apply(&[(Input::Checkpoint, Period::Best.into())]);
    view! {
        <Show when=move || advice.read().is_some()>
            <div class="advice">
                {move || advice.get()}
                <ApplyButton label="Use the best period" on_press=apply />
            </div>
        </Show>
    }
}
