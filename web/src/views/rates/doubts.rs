//! A log's warnings, wherever a plan rests on that log.

use leptos::prelude::*;

use super::log_source::LogSource;
use crate::state::use_app;

/// They show while the scenario has the MTBF that the open log gave it.
#[component]
pub fn LogDoubts() -> impl IntoView {
    let app = use_app();
    let source: LogSource = expect_context();
    let text = Memo::new(move |_| {
        let summary = &source.findings()?.summary;
        let (input, value) = *summary.inputs().first()?;
        (app.value(input) == value && !summary.warnings.is_empty()).then(|| {
            format!(
                "This rests on a log with a warning, under Measure. {}",
                summary.warnings.join(" ")
            )
        })
    });
    view! { <p class="warning" hidden=move || text.read().is_none()>{move || text.get().unwrap_or_default()}</p> }
}
