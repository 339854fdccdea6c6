//! The note of a view that leaves the ranges out.

use leptos::prelude::*;
use sparewise_core::plan::Decision;
use sparewise_core::wording::at_centres;

use crate::state::use_app;
use crate::widgets::Hint;

/// Says that central values stand in for the ranges, if there are any, and what Plan decides over them.
#[component]
pub fn CentralNote() -> impl IntoView {
    let app = use_app();
    let text = move || {
        let decision = if app.decided.work.is_stale() {
            Decision::default()
        } else {
            app.decided.decision.get()
        };
        at_centres(&app.cluster.read(), &decision)
    };
    view! { <Hint text /> }
}
