//! The dialog: the questions, and the answer as it stands.

use leptos::prelude::*;
use sparewise_core::describe::{Description, FailureBasis, Objection};
use sparewise_core::document::{Document, View};
use sparewise_core::input::Input;
use sparewise_core::pace::Pace;
use sparewise_core::plan::Decision;
use sparewise_core::presets::Preset;
use sparewise_core::scenario::{Hardware, RateSource};
use sparewise_core::wording::Summary;
use sparewise_core::{InputError, Scenario};

use super::offer::Describing;
use super::questions::{Outcome, Questions};
use crate::state::{Background, use_app, use_workspace};
use crate::widgets::{Button, Dialog, Hint};

#[component]
pub fn DescribeDialog() -> impl IntoView {
    let Describing { is_open, description } = expect_context();
    view! {
        <Show when=move || is_open.get()>
            <Dialog title="Describe your cluster" on_close=move || is_open.set(false)>
                <Form description is_open />
            </Dialog>
        </Show>
    }
}

#[component]
fn Form(description: RwSignal<Description>, is_open: RwSignal<bool>) -> impl IntoView {
    let app = use_app();
    let workspace = use_workspace();
    let outcome: Outcome = Memo::new(move |_| description.read().scenario());
    let has_log = move || description.read().basis == FailureBasis::Log;
    let headline = Background::prompt(
        move || outcome.get().ok(),
        async |scenario: &Scenario, pace: &Pace| {
            let decision = Decision::new(scenario.cluster(), pace).await;
            Summary::new(scenario.cluster(), &decision, scenario.protocol().step_time).in_full()
        },
    );
    let preview = move || match &*outcome.read() {
        Ok(_) if has_log() => "Your log will give the MTBF and the time to repair.".into(),
        Ok(_) => headline.latest().map(|headline| headline.value.clone()).unwrap_or_default(),
        Err(objections) => format!("Correct {} first.", labels(&description.read(), objections)),
    };
    let finish = move || {
        if let Ok(described) = outcome.get_untracked() {
            let mut document = app.document.get_untracked();
            match take_over(&mut document, described, untrack(has_log)) {
                Ok(()) => {
                    if description.read_untracked().replaces_cluster() {
                        workspace.change_cluster(document);
                    } else {
                        app.edit(|current| *current = document);
                    }
                    description.write().forget();
                    is_open.set(false);
                }
                Err(error) => app.notices.tell(error.to_string()),
            }
        }
    };
    let replaces_edits = move || {
        description.read().replaces_cluster() && Preset::matching(&app.cluster.read()).is_none()
    };
    view! {
        <div class="stack describe">
            <Hint text="A range is fine. Leave what you do not know, and the grey value is assumed." />
            <Show when=replaces_edits>
                <p class="warning">"These answers replace the cluster that is open, and your changes to it. Undo brings it back."</p>
            </Show>
            <Questions description outcome />
            <div class="outcome">
                <strong role="status">{preview}</strong>
                <Button
                    label=move || if has_log() { "Open the log" } else if app.page.read().view == View::Compare { "Use this cluster" } else { "Show the plan" }.to_owned()
                    class="primary"
                    disabled=move || outcome.read().is_err()
                    on_press=finish
                />
            </div>
        </div>
    }
}

fn labels(description: &Description, objections: &[Objection]) -> String {
    let label = |objection: &Objection| format!("“{}”", description.label(objection.question));
    objections.iter().map(label).collect::<Vec<_>>().join(" and ")
}

/// Puts the `described` scenario into `document`, and turns to the plan, or to the log that is still to come. Compare stays open.
fn take_over(
    document: &mut Document,
    described: Scenario,
    has_log: bool,
) -> Result<(), InputError> {
    let Hardware { zones, racks, trays, .. } = described.cluster().hardware;
    document.scenario = described;
    let scenario = &mut document.scenario;
    if has_log {
        Input::RateSource.set(scenario, RateSource::Log)?;
        Input::Fleet.set(scenario, zones * racks * trays)?;
    }
    document.page.view = match document.page.view {
        _ if has_log => View::Measure,
        View::Compare => View::Compare,
        _ => View::Plan,
    };
    Ok(())
}
