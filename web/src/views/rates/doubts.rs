//! What a plan that rests on a log should say of it: its warnings, and why the plan holds more than its peak.

use leptos::prelude::*;
use sparewise_core::wording::logs;

use super::log_source::LogSource;
use crate::state::use_app;
use crate::widgets::Hint;

/// They show while the scenario has the MTBF that the open log gave it.
#[component]
pub fn LogDoubts() -> impl IntoView {
    let app = use_app();
    let source: LogSource = expect_context();
    let with_inputs = move |count: usize| {
        let found = source.findings()?;
        let inputs = found.summary.inputs();
        let has_all = inputs.iter().take(count).all(|&(input, value)| app.value(input) == value);
        (!inputs.is_empty() && has_all).then_some(found)
    };
    let text = Memo::new(move |_| {
        let doubts = with_inputs(1)?.summary.doubts(|rival| rival.sentence.clone());
        (!doubts.is_empty()).then(|| {
            format!("This rests on a log with a warning, under Measure. {}", doubts.join(" "))
        })
    });
    let above_peak = move || {
        let found = with_inputs(usize::MAX)?;
        logs::above_peak(
            &found.summary,
            found.units?,
            &app.decided.cluster.read(),
            &app.decided.decision.read(),
        )
    };
    view! {
        <p class="warning" hidden=move || text.read().is_none()>{move || text.get().unwrap_or_default()}</p>
        <Hint text=move || above_peak().unwrap_or_default() />
    }
}
