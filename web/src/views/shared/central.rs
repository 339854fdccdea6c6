//! The frame of a view that takes the ranges at their centres.

use leptos::prelude::*;
use sparewise_core::wording::{at_centres, centres};

use crate::state::{Freshness, use_app};
use crate::widgets::{Footnote, Headline, Progress, StaleMark, Verdict};

/// Its children are built once the decision is ready, and are stale while that is.
#[component]
pub fn CentralView(children: ChildrenFn) -> impl IntoView {
    let work = use_app().decided.work;
    let waiting = || view! { <Headline verdict=Verdict::new("Working out the plan…", "") /> };
    view! {
        <div class="view central" class:stale=move || work.is_stale()>
            <StaleMark stale=move || work.is_stale() />
            <Progress label="Planning" work />
            <Show when=move || work.freshness() != Freshness::Missing fallback=waiting>{children()}</Show>
        </div>
    }
}

/// Says that central values stand in for the ranges, if there are any, and what Plan decides over them.
#[component]
pub fn CentralNote() -> impl IntoView {
    let decided = use_app().decided;
    let line = move || at_centres(&decided.cluster.read(), &decided.decision.read());
    view! { <Footnote line detail=move || centres(&decided.cluster.read()) /> }
}
