//! The answer, as an instruction and its key figures, and the changes that would pay.

use leptos::context::Provider;
use leptos::prelude::*;
use sparewise_core::wording::{Advice, Summary, caveats, caveats_in_brief, figures, reading};

use super::details::Details;
use crate::state::{Freshness, use_app};
use crate::widgets::{ApplyButton, Footnote, Headline, Hint, Progress, Verdict};

#[component]
pub fn PlanHeadline() -> impl IntoView {
    let app = use_app();
    let decided = app.decided;
    let verdict = move || {
        if decided.work.freshness() == Freshness::Missing {
            return Verdict::new(decided.work.waiting("Working out the plan"), "");
        }
        let cluster = decided.cluster.read();
        let decision = decided.decision.read();
        let step_time = app.step_time.get();
        let Summary { headline, remarks, trains, .. } =
            Summary::new(&cluster, &decision, step_time);
        let figures = if trains {
            figures(&cluster, &app.project(), &decision, step_time)
        } else {
            Vec::new()
        };
        Verdict::new(headline, remarks.join(" ")).with_figures(figures)
    };
    let busy = move || decided.work.stage().is_working().to_string();
    view! {
        <Headline verdict stale=move || decided.work.is_stale() attr:aria-busy=busy />
        <Progress label="Planning" work=decided.work />
    }
}

/// What the answer takes on trust.
#[component]
pub(super) fn PlanCaveats() -> impl IntoView {
    let app = use_app();
    view! {
        <div class="caveats">
            <Hint text=move || reading(&app.decided.cluster.read(), &app.decided.decision.read(), &app.project()).unwrap_or_default() />
            <Footnote line=move || caveats_in_brief(&app.document.read().scenario) detail=move || caveats(&app.document.read().scenario) />
        </div>
    }
}

/// What constraints and checkpoint periods cost, each with the button that changes it.
#[component]
pub(super) fn PlanAdvice(details: Details) -> impl IntoView {
    let app = use_app();
    let advice: Memo<Vec<Advice>> = Memo::new(move |_| {
        details.latest().map(|found| found.value.advice.clone()).unwrap_or_default()
    });
    let strip = move |action: &'static str| {
        let current = move || advice.get().into_iter().find(|advice| advice.action == action);
        view! {
            <div class="advice" class:stale=move || details.control.is_stale() hidden=move || current().is_none()>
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
    view! {
        <Provider value=Some(details.control)>
            <For each=move || actions.get() key=|&action| action children=strip />
        </Provider>
    }
}
