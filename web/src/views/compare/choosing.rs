//! Adding scenarios to the comparison, and taking them out.

use std::mem;

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::document::COMPARED_KEYS;
use sparewise_core::presets::PRESETS;
use sparewise_core::saved::SaveState;

use super::column::Column;
use crate::state::{use_app, use_workspace};
use crate::widgets::{Button, Card, Hint, Problem, Select, TextArea};

#[component]
pub(super) fn ScenariosCard(columns: Memo<Vec<Column>>) -> impl IntoView {
    let app = use_app();
    let title = move |index: usize| columns.read().get(index).map(|column| column.title.clone());
    let compared = move || app.document.read().compared.len();
    let row = move |index: usize| {
        let swap = move || {
            app.edit(&|document| mem::swap(&mut document.scenario, &mut document.compared[index]));
        };
        let remove = move || app.edit(&|document| drop(document.compared.remove(index)));
        view! {
            <div class="entry">
                <span>{move || title(index + 1)}</span>
                <div class="row">
                    <Button label="Use in scenario" on_press=swap />
                    <Button label="Remove" on_press=remove />
                </div>
            </div>
        }
    };
    view! {
        <Card title="Scenarios">
            <div class="entries">
                <div class="entry">
                    <span>{move || title(0)}</span>
                    <Hint text="The scenario that you are editing" />
                </div>
                <For each=move || 0..compared() key=|&index: &usize| index children=row />
            </div>
            <Show when=move || { compared() < COMPARED_KEYS.len() }><AddScenario /></Show>
        </Card>
    }
}

#[component]
fn AddScenario() -> impl IntoView {
    let (app, library) = (use_app(), use_workspace().library);
    let add =
        move |scenario: Scenario| app.edit(&|document| document.compared.push(scenario.clone()));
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
    let options = move || {
        let first = vec![
            (None, "Choose…".into()),
            (Some(app.scenario()), "A copy of this scenario".into()),
        ];
        [first, kept.get()].concat()
    };
    let choose = move |scenario: Option<Scenario>| scenario.into_iter().for_each(add);
    let (link, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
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
        <div class="fields wide">
            <Select label="Add a scenario" options chosen=|| None on_choose=choose />
            <div class="stack">
                <TextArea label="Or paste a link" rows=1 text=link on_input=move |typed| link.set(typed) />
                <div class="row">
                    <Button label="Add the link" on_press=add_link />
                    <Problem text=error />
                </div>
            </div>
        </div>
    }
}
