//! The note of a view that leaves the ranges out.

use leptos::prelude::*;
use sparewise_core::wording::at_centres;

use crate::state::use_app;
use crate::widgets::Hint;

/// Says that central values stand in for the ranges, if there are any, and what Plan decides over them.
#[component]
pub fn CentralNote() -> impl IntoView {
    let decided = use_app().decided;
    view! { <Hint text=move || at_centres(&decided.cluster.read(), &decided.decision.read()) /> }
}
