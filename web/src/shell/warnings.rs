//! What was wrong with the link, and which box makes the results stale.

use leptos::prelude::*;
use sparewise_core::InputError;

use crate::browser::frame;
use crate::state::use_app;
use crate::widgets::Problem;

/// The most problems of one link that are listed.
const LISTED: usize = 20;

#[component]
pub(super) fn Warnings() -> impl IntoView {
    let app = use_app();
    let problems =
        Memo::new(move |_| app.faulty_link().map(|faulty| faulty.problems).unwrap_or_default());
    let line = |problem: &InputError| view! { <Problem text=problem.to_string() /> };
    let stale = move || {
        app.correction()
            .map(|correction| format!("These results are stale. {correction}"))
            .unwrap_or_default()
    };
    view! {
        <div class="warnings">
            <Show when=move || !problems.read().is_empty()>
                <div class="warning">
                    <strong>"This link could not be read in full. Defaults stand in for what is missing."</strong>
                    {move || problems.read().iter().take(LISTED).map(line).collect_view()}
                </div>
            </Show>
            <div class="stale-note"><Problem text=stale /></div>
        </div>
    }
}

/// Says in a dialog, which hides the page's own note, why the scenario cannot be `done`: saved or shared.
#[component]
pub(super) fn RejectionNote(done: &'static str) -> impl IntoView {
    let app = use_app();
    let text = move || {
        let correction = app.correction();
        correction.map(|correction| {
            format!("This cannot be {done} while a box holds rejected text. {correction}")
        })
    };
    view! { <Problem text=move || text().unwrap_or_default() /> }
}

/// Says why a tab that a sandboxed panel has opened can keep nothing, and how to get out.
#[component]
pub(super) fn SandboxNote() -> impl IntoView {
    let is_tab = window().parent().ok().flatten().is_some_and(|parent| parent == window());
    (is_tab && frame::is_sandboxed()).then(|| {
        view! {
            <p class="warning">
                "This tab has inherited the sandbox of the page that opened it, so it can neither save nor download. "
                "Copy its address into a new tab."
            </p>
        }
    })
}
