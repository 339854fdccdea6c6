//! The menu of presets, and which of their values are published.

use leptos::prelude::*;
use sparewise_core::document::Document;
use sparewise_core::input::{Input, Section};
use sparewise_core::scenario::Inputs;
use sparewise_core::scenario::presets::{PRESETS, Standing};

use crate::state::App;
use crate::widgets::{fold, group, hint, live, select};

pub(super) fn picker(app: App) -> AnyView {
    let scenarios = StoredValue::new(
        PRESETS.each_ref().map(sparewise_core::scenario::presets::Preset::scenario),
    );
    let exact = Memo::new(move |_| {
        scenarios.read_value().iter().position(|preset| *preset == *app.planned.read())
    });
    // The preset that the scenario last was, so that its sources stay at hand while it is edited.
    let origin =
        Memo::new(move |last: Option<&Option<usize>>| exact.get().or(last.copied().flatten()));

    let options = move || {
        let own = exact.get().is_none().then(|| "Your own scenario".into());
        (
            PRESETS.iter().map(|preset| preset.name.into()).chain(own).collect(),
            exact.get().unwrap_or(PRESETS.len()),
        )
    };
    let choose = move |index: usize| {
        if let Some(preset) = PRESETS.get(index) {
            app.open(&Document {
                scenario: preset.scenario(),
                chosen: None,
                ..app.document.get_untracked()
            });
        }
    };
    let sources = move || {
        let Some(index) = origin.get() else {
            return hint(|| "This scenario did not start from a preset.".into());
        };
        let (preset, scenario) = (&PRESETS[index], &scenarios.read_value()[index]);
        let line = |&input: &Input| {
            let standing = match preset.standing(input.spec().key) {
                _ if app.planned.read().value(input) != scenario.value(input) => {
                    "Changed by you".into()
                }
                Standing::Published(source) => format!("Published: {source}"),
                Standing::Assumed => "Assumed".into(),
            };
            view! { <dt>{format!("{}: {}", input.spec().label, scenario.shown(input))}</dt><dd>{standing}</dd> }
        };
        let stated = Input::ALL.iter().filter(|input| {
            input.spec().section <= Section::Job && scenario.optional(**input).is_some()
        });
        group(
            "column",
            [
                hint(|| preset.about.into()),
                view! { <dl>{stated.map(line).collect_view()}</dl> }.into_any(),
            ],
        )
    };
    group(
        "presets",
        [
            select("Preset", options, choose),
            fold("Published or assumed?", false, String::new, move || live(sources)),
        ],
    )
}
