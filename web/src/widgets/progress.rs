//! How background work is going.

use leptos::prelude::*;

use super::{Button, Problem};
use crate::state::{Control, Freshness, Stage};

/// A bar with Cancel, what a cancellation has left, or the reason why the work was refused.
#[component]
pub fn Progress(label: &'static str, work: Control) -> impl IntoView {
    let share = move || if let Stage::Working(share) = work.stage() { Some(share) } else { None };
    let left = move || match work.freshness() {
        Freshness::Stale => "Cancelled: these results are stale. They are for earlier inputs.",
        Freshness::Partial => "Cancelled: these results are partial.",
        Freshness::Missing | Freshness::Final => "Cancelled.",
    };
    view! {
        <div class="status">
            <Show when=move || share().is_some()>
                <div class="working">
                    <progress aria-label=label value=move || share().unwrap_or(1.0) />
                    <Button label="Cancel" on_press=move || work.cancel.run(()) />
                </div>
            </Show>
            <Show when=move || work.stage() == Stage::Cancelled>
                <div class="row">
                    <span role="status">{left}</span>
                    <Button label="Run again" on_press=move || work.resume.run(()) />
                </div>
            </Show>
            <RefusalNote work />
        </div>
    }
}

/// The reason why the work was refused, if it was.
#[component]
pub fn RefusalNote(work: Control) -> impl IntoView {
    let reason =
        move || if let Stage::Refused(reason) = work.stage() { reason } else { String::new() };
    view! { <Problem text=reason /> }
}
