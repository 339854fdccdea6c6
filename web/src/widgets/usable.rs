//! Whether the results around a component may leave the page or enter the scenario.

use leptos::prelude::*;

use crate::state::{Control, Freshness, use_app};

/// True while no box holds rejected text, and the enclosing card's work, if any, has its final answer.
pub(super) fn use_usable() -> Signal<bool> {
    let app = use_app();
    let work = use_context::<Option<Control>>().flatten();
    Signal::derive(move || {
        let is_behind =
            app.page.read().shown_view().follows_decision() && app.decided.work.is_stale();
        !app.has_rejections()
            && !is_behind
            && work.is_none_or(|work| work.freshness() == Freshness::Final)
    })
}
