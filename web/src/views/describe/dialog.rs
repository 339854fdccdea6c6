//! The dialog: the hardware, the questions, and the answer as it stands.

use leptos::prelude::*;
use sparewise_core::choice::Choice;
use sparewise_core::describe::{Description, FailureBasis, Machine, Objection, Question};
use sparewise_core::document::{Document, View};
use sparewise_core::input::Input;
use sparewise_core::pace::Pace;
use sparewise_core::plan::Decision;
use sparewise_core::presets::Preset;
use sparewise_core::scenario::{Hardware, RateSource};
use sparewise_core::wording::Summary;
use sparewise_core::{InputError, Scenario};

use super::offer::Describing;
use super::questions::{Outcome, QuestionBox};
use crate::state::{Background, use_app, use_workspace};
use crate::widgets::{Button, Dialog, Hint, Select};

#[component]
pub fn DescribeDialog() -> impl IntoView {
    let Describing { is_open, description, shows_inputs } = expect_context();
    view! {
        <Show when=move || is_open.get()>
            <Dialog title="Describe your cluster" on_close=move || is_open.set(false)>
                <Form description is_open shows_inputs />
            </Dialog>
        </Show>
    }
}

#[component]
fn Form(
    description: RwSignal<Description>,
    is_open: RwSignal<bool>,
    shows_inputs: RwSignal<bool>,
) -> impl IntoView {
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
    let bases =
        || FailureBasis::ALL.iter().map(|&basis| (basis, basis.spelling().label.into())).collect();
    let replaces_edits = move || {
        description.read().replaces_cluster() && Preset::matching(&app.cluster.read()).is_none()
    };
    let leave = move || {
        shows_inputs.set(true);
        is_open.set(false);
        app.notices.tell(
            "Give your hardware under Cluster, among the inputs. A preset may be a good start."
                .into(),
        );
    };
    let ask = move |question: Question| view! { <QuestionBox question description outcome /> };
    view! {
        <div class="stack describe">
            <Hint text="A range is fine. Leave what you do not know, and the grey value is assumed." />
            <Show when=replaces_edits>
                <p class="warning">"These answers replace the cluster that is open, and your changes to it. Undo brings it back."</p>
            </Show>
            <div class="machines" role="radiogroup" aria-label="Hardware">
                {Machine::ALL.iter().map(|&machine| view! { <MachineChoice machine description /> }).collect_view()}
            </div>
            <div class="row"><Button label="Something else: set every input" class="quiet" on_press=leave /></div>
            {ask(Question::Size)}
            <h3>"Failures"</h3>
            <Select
                label="What you know"
                options=bases
                chosen=move || description.read().basis
                on_choose=move |basis| description.write().basis = basis
            />
            {[Question::Failures, Question::SwapShare, Question::Repair].map(ask).into_iter().collect_view()}
            <h3>"Checkpoints"</h3>
            {[Question::Save, Question::Detect, Question::Restart, Question::Step].map(ask).into_iter().collect_view()}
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

#[component]
fn MachineChoice(machine: Machine, description: RwSignal<Description>) -> impl IntoView {
    view! {
        <label>
            <input
                type="radio"
                name="machine"
                prop:checked=move || description.read().machine == machine
                on:change=move |_| description.write().machine = machine
            />
            <span>{machine.spelling().label} <small>{machine.examples()}</small></span>
        </label>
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
        _ if has_log => View::FailureRates,
        View::Compare => View::Compare,
        _ => View::Plan,
    };
    Ok(())
}
