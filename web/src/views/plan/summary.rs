//! The answer, as an instruction and its key figures, and what it takes on trust.

use leptos::prelude::*;
use sparewise_core::wording::{Summary, caveats, caveats_in_brief, figures, reading};

use crate::state::{Freshness, use_app};
use crate::widgets::{Footnote, Headline, Progress, Verdict};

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
        let figures =
            if trains { figures(&cluster, &app.project(), &decision) } else { Vec::new() };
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
    let reading =
        move || reading(&app.decided.cluster.read(), &app.decided.decision.read(), &app.project());
    let line = move || match (caveats_in_brief(&app.document.read().scenario), reading()) {
        (line, Some(_)) if line.is_empty() => "Averages over your ranges".into(),
        (line, _) => line,
    };
    let detail = move || {
        format!("{} {}", caveats(&app.document.read().scenario), reading().unwrap_or_default())
    };
    view! { <div class="caveats"><Footnote line detail /></div> }
}
