//! The answer, as an instruction and its key figures, and the changes that would pay.

use leptos::prelude::*;
use sparewise_core::scenario::Cluster;
use sparewise_core::units::format::{percent, whole};
use sparewise_core::wording::{Advice, Summary, caveats};
use sparewise_core::{Plan, Time};

use crate::state::use_app;
use crate::widgets::{ApplyButton, Headline, Hint, Verdict};

#[component]
pub fn PlanHeadline() -> impl IntoView {
    let app = use_app();
    let step_time = Memo::new(move |_| app.document.read().scenario.protocol().step_time);
    view! { <Headline verdict=move || verdict(&app.cluster.read(), &app.plan.read(), step_time.get()) /> }
}

fn verdict(cluster: &Cluster, plan: &Plan, step_time: Option<Time>) -> Verdict {
    let Summary { headline, remarks, trains } = Summary::new(cluster, plan, step_time);
    let verdict = Verdict::new(headline, remarks.join(" "));
    let Some((_, job)) = plan.best().filter(|_| trains) else { return verdict };
    let interruptions = if job.time_between_interruptions == Time::NEVER {
        "interrupted"
    } else {
        "between interruptions"
    };
    let verdict = verdict
        .figure(
            format!("{} GPUs", whole(job.goodput)),
            format!("Goodput, of {} installed", whole(plan.total_gpus)),
        )
        .figure(percent(job.ettr), "of the job's time trains (ETTR)")
        .figure(percent(job.cett), "of all GPU time trains (CETT)")
        .figure(job.time_between_interruptions.to_string(), interruptions);
    match step_time {
        Some(_) => verdict.figure(job.checkpoint_period.to_string(), "between saves"),
        None => verdict,
    }
}

/// What the answer takes on trust.
#[component]
pub(super) fn PlanCaveats() -> impl IntoView {
    let app = use_app();
    let text = Memo::new(move |_| caveats(&app.document.read().scenario));
    view! { <Show when=move || !text.read().is_empty()><Hint text /></Show> }
}

/// What constraints and checkpoint periods cost, each with the button that changes it.
#[component]
pub(super) fn PlanAdvice() -> impl IntoView {
    let app = use_app();
    let step_time = Memo::new(move |_| app.document.read().scenario.protocol().step_time);
    let advice = Memo::new(move |_| {
        let cluster = app.cluster.read();
        let plan = app.plan.read();
        let mut advice = Advice::on_constraints(&cluster, &plan);
        advice.extend(Advice::on_domain(&cluster, &plan));
        let stepping = plan.best().zip(step_time.get());
        advice.extend(stepping.and_then(|((_, job), step)| Advice::on_steps(&cluster, job, step)));
        advice.extend(
            app.focus.read().as_ref().and_then(|focus| Advice::on_period(&cluster, &focus.report)),
        );
        advice
    });
    let strip = move |action: &'static str| {
        let current = move || advice.get().into_iter().find(|advice| advice.action == action);
        view! {
            <div class="advice" hidden=move || current().is_none()>
                <span>{move || current().map(|advice| advice.text)}</span>
                <ApplyButton label=action on_press=move || _ = current().inspect(|advice| app.apply(&advice.changes)) />
            </div>
        }
    };
    // A strip is kept once it has been shown, since each new one would stay subscribed to the page's signals.
    let actions = Memo::new(move |shown: Option<&Vec<&'static str>>| {
        let mut actions = shown.cloned().unwrap_or_default();
        for advice in advice.read().iter() {
            if !actions.contains(&advice.action) {
                actions.push(advice.action);
            }
        }
        actions
    });
    view! { <For each=move || actions.get() key=|&action: &&'static str| action children=strip /> }
}
