//! Adding scenarios to the comparison, and taking them out.

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::choice::Choice;
use sparewise_core::document::COMPARED_KEYS;
use sparewise_core::offers::Variant;
use sparewise_core::presets::PRESETS;
use sparewise_core::saved::SaveState;

use super::editing::ColumnEditor;
use crate::state::{Freshness, use_app, use_workspace};
use crate::widgets::{Button, Card, Problem, Rows, Select, TextArea};
use sparewise_core::input::{Input, Part, Section};

/// The inputs in which two offers usually differ.
const USUAL: [Input; 5] = [Input::Price, Input::Spares, Input::Racks, Input::TrayMtbf, Input::Mttr];

#[component]
pub(super) fn ScenariosCard() -> impl IntoView {
    let app = use_app();
    let inputs = RwSignal::new(Vec::from(USUAL));
    let compared = Memo::new(move |_| app.document.read().compared.len());
    let columns = Rows::new(COMPARED_KEYS.len() + 1);
    let others = move || {
        let offered = Part::Cluster
            .inputs()
            .chain(Section::Money.inputs())
            .filter(|input| !inputs.read().contains(input));
        [(None, "Choose…".into())]
            .into_iter()
            .chain(offered.map(|input| (Some(input), app.words.get().label(input))))
            .collect()
    };
    view! {
        <Card title="Scenarios">
            <div class="offers">
                <For each=move || columns.keys(compared.get() + 1) key=|&key| key let:key><ColumnEditor columns key inputs /></For>
            </div>
            <Show when=move || { compared.get() < COMPARED_KEYS.len() }><AddCopy inputs /></Show>
            <div class="fields wide">
                <Show when=move || { compared.get() < COMPARED_KEYS.len() }><AddScenario /></Show>
                <Select label="Edit another input" options=others chosen=|| None on_choose=move |input| inputs.write().extend(input) />
            </div>
        </Card>
    }
}

/// Buttons that add a copy of the scenario: as it is, or with one idea tried.
#[component]
fn AddCopy(inputs: RwSignal<Vec<Input>>) -> impl IntoView {
    let app = use_app();
    let copy = move || app.edit(|document| document.compared.push(document.scenario.clone()));
    let is_planning = move || app.decided.work.freshness() != Freshness::Final;
    let button = move |&variant: &Variant| {
        let add = move || {
            let today = app.decided.decision.get_untracked();
            app.try_edit(|document| {
                variant.of(&document.scenario, &today).map(|copy| document.compared.push(copy))
            });
            inputs.update(|inputs| {
                inputs.retain(|input| !variant.inputs().contains(input));
                inputs.extend(variant.inputs());
            });
            app.notices.tell("The new column's figures are assumed. Correct them there.".into());
        };
        view! { <Button label=variant.spelling().label on_press=add disabled=is_planning attr:hidden=move || !variant.is_new_to(&app.document.read().scenario) /> }
    };
    view! {
        <div class="row">
            <Button label="Add a copy" class="primary" on_press=copy />
            {Variant::ALL.iter().map(button).collect_view()}
        </div>
    }
}

#[component]
fn AddScenario() -> impl IntoView {
    let app = use_app();
    let library = use_workspace().library;
    let add = move |scenario: Scenario| app.edit(|document| document.compared.push(scenario));
    let kept: Memo<Vec<(Option<Scenario>, String)>> = Memo::new(move |_| {
        let presets = PRESETS
            .iter()
            .map(|preset| (Some(preset.scenario()), format!("Preset: {}", preset.name)));
        let saved = library.readable().filter(|(_, saved)| saved.state == SaveState::Saved).map(
            |(_, saved)| {
                let name = format!("Saved: {}", saved.document.scenario.name());
                (Some(saved.document.scenario), name)
            },
        );
        presets.chain(saved).collect()
    });
    let options = move || [vec![(None, "Choose…".into())], kept.get()].concat();
    let choose = move |scenario: Option<Scenario>| scenario.into_iter().for_each(add);
    let link = RwSignal::new(String::new());
    let error = RwSignal::new(String::new());
    let add_link = move || match Scenario::from_link(&link.get_untracked()) {
        _ if link.read_untracked().trim().is_empty() => error.set("Paste a link first.".into()),
        Ok(scenario) => {
            link.set(String::new());
            error.set(String::new());
            add(scenario);
        }
        Err(cause) => error.set(cause.to_string()),
    };
    view! {
        <Select label="Add a scenario" options chosen=|| None on_choose=choose />
        <div class="stack">
            <TextArea label="Or paste a link" rows=1 text=link on_input=move |typed| link.set(typed) />
            <div class="row">
                <Button label="Add the link" on_press=add_link />
                <Problem text=error />
            </div>
        </div>
    }
}
