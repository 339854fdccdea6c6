//! The frame of a view that is worked out from the decision.

use leptos::prelude::*;

use crate::state::{Freshness, use_app};
use crate::widgets::{Headline, Progress, StaleMark, Verdict};

/// Its children are built once the decision is ready, and are stale while that is. From then on,
/// they show its progress together with their own.
#[component]
pub fn DecidedView(children: ChildrenFn) -> impl IntoView {
    let work = use_app().decided.work;
    let waiting = move || {
        view! {
            <Headline verdict=move || Verdict::new(work.waiting("Working out the plan"), "") />
            <Progress label="Planning" work />
        }
    };
    view! {
        <div class="view decided" class:stale=move || work.is_stale()>
            <StaleMark stale=move || work.is_stale() />
            <Show when=move || work.freshness() != Freshness::Missing fallback=waiting>{children()}</Show>
        </div>
    }
}
