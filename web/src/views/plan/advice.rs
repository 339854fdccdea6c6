//! What holds the plan back, each with the button that lifts it.

use leptos::context::Provider;
use leptos::prelude::*;
use sparewise_core::input::Input;
use sparewise_core::wording::Advice;

use super::details::Details;
use crate::state::{Control, use_app};
use crate::widgets::ApplyButton;

#[component]
pub(super) fn PlanAdvice(details: Details) -> impl IntoView {
    let advice = Memo::new(move |_| {
        details.latest().map(|found| found.value.advice.clone()).unwrap_or_default()
    });
    view! { <Strips advice work=details.control /> }
}

/// A piece of advice is known by its button, and the first input that it changes.
type Kind = (&'static str, Option<Input>);

fn kind(advice: &Advice) -> Kind {
    (advice.action, advice.changes.first().map(|&(input, _)| input))
}

/// Each piece of `advice`, with the button that follows it.
#[component]
fn Strips(advice: Memo<Vec<Advice>>, work: Control) -> impl IntoView {
    let app = use_app();
    let strip = move |own: Kind| {
        let current = move || advice.get().into_iter().find(|advice| kind(advice) == own);
        view! {
            <div class="advice" class:stale=move || work.is_stale() hidden=move || current().is_none()>
                <span>{move || current().map(|advice| advice.text)}</span>
                <ApplyButton label=own.0 on_press=move || _ = current().inspect(|advice| app.apply(&advice.changes)) />
            </div>
        }
    };
    // A strip is kept once it has been shown, since each new one would stay subscribed to the page's signals.
    let kinds = Memo::new(move |shown: Option<&Vec<Kind>>| {
        let mut kinds = shown.cloned().unwrap_or_default();
        for kind in advice.read().iter().map(kind) {
            if !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        kinds
    });
    view! {
        <Provider value=Some(work)>
            <For each=move || kinds.get() key=|&kind| kind children=strip />
        </Provider>
    }
}
