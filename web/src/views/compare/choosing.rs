//! Adding scenarios to the comparison, and taking them out.

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::document::MAX_RIVALS;
use sparewise_core::scenario::presets::PRESETS;

use super::Column;
use crate::state::app;
use crate::state::library::library;
use crate::widgets::{Card, button, group, hint, live, problem, select, text_area, when};

pub(super) fn card(columns: Memo<Vec<Column>>) -> AnyView {
    let (app, library) = (app(), library());
    let add =
        move |scenario: Scenario| app.edit(&|document| document.rivals.push(scenario.clone()));
    let listed = move || {
        let row = |(index, column): (usize, &Column)| {
            let title = view! { <span>{column.title.clone()}</span> }.into_any();
            let Some(rival) = index.checked_sub(1) else {
                return group(
                    "entry",
                    [title, hint(|| "The scenario that you are editing".into())],
                );
            };
            let swap = move || {
                app.edit(&|document| {
                    std::mem::swap(&mut document.scenario, &mut document.rivals[rival]);
                });
            };
            group(
                "entry",
                [
                    title,
                    group(
                        "row",
                        [
                            button("Use in scenario", swap),
                            button("Remove", move || {
                                app.edit(&|document| drop(document.rivals.remove(rival)));
                            }),
                        ],
                    ),
                ],
            )
        };
        group("entries", columns.read().iter().enumerate().map(row).collect::<Vec<_>>())
    };
    let adding = move || {
        let choices = move || {
            let presets = PRESETS
                .iter()
                .map(|preset| (format!("Preset: {}", preset.name), preset.scenario()));
            let saved = library.scenarios().into_iter().map(|saved| {
                (format!("Saved: {}", saved.document.scenario.name()), saved.document.scenario)
            });
            presets.chain(saved).collect::<Vec<(String, Scenario)>>()
        };
        let options = move || {
            (
                ["Choose…".into(), "A copy of this scenario".into()]
                    .into_iter()
                    .chain(choices().into_iter().map(|(name, _)| name))
                    .collect(),
                0,
            )
        };
        let choose = move |index: usize| match index {
            0 => {}
            1 => add(app.scenario()),
            _ => choices()
                .into_iter()
                .nth(index - 2)
                .into_iter()
                .for_each(|(_, scenario)| add(scenario)),
        };
        let (link, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
        let paste = move || match Scenario::from_link(&link.get_untracked()) {
            _ if link.read_untracked().trim().is_empty() => error.set("Paste a link first.".into()),
            Ok(scenario) => {
                link.set(String::new());
                error.set(String::new());
                add(scenario);
            }
            Err(cause) => error.set(cause.to_string()),
        };
        let by_link = group(
            "stack",
            [
                text_area("Or paste a link", 1, link),
                group("row", [button("Add the link", paste), problem(move || error.get())]),
            ],
        );
        group("fields wide", [select("Add a scenario", options, choose), by_link])
    };
    Card::new("Scenarios")
        .with(live(listed))
        .with(when(move || columns.read().len() <= MAX_RIVALS, adding))
        .view()
}
