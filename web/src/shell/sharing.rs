//! The Share dialog: the link, and the snippet that embeds a panel.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::document::{Document, Panel, Theme, View};
use sparewise_core::input::{Input, Kind};
use sparewise_core::scenario::Editor;

use crate::browser::address;
use crate::state::{App, app};
use crate::widgets::{self, checkbox, copyable, entry, fold, group, hint, select};

/// The box for the scenario's name.
pub(super) fn name_entry(app: App) -> AnyView {
    let commit = move |text: &str| {
        app.try_edit("name", &|document| document.scenario.set_name(text))
            .map_err(|error| error.to_string())
    };
    group("wide", [entry("Name", move || app.document.read().scenario.name().into(), commit)])
}

pub(super) fn dialog(open: RwSignal<bool>) -> AnyView {
    widgets::dialog(
        "Share",
        Arc::new(move || open.get()),
        Arc::new(move || open.set(false)),
        Arc::new(content),
    )
}

fn content() -> AnyView {
    let app = app();
    let link = copyable("Link", 3, move || {
        address::with_fragment(&Document { embed: None, ..app.document.get() }.to_link())
    });
    let privacy = hint(|| {
        "The link holds the whole scenario and this view. Browsers do not send that part of an address to any server.".into()
    });
    group("stack", [name_entry(app), link, privacy, embedding(app)])
}

fn embedding(app: App) -> AnyView {
    let panel = RwSignal::new(if app.document.read_untracked().view == View::Explore {
        Panel::Map
    } else {
        Panel::Answer
    });
    let (theme, sliders) = (RwSignal::new(Theme::Auto), RwSignal::new(Vec::<Input>::new()));
    let panels = select(
        "Panel",
        move || {
            (Panel::ALL.iter().map(|&(.., label)| label.into()).collect(), panel.get() as usize)
        },
        move |index| panel.set(Panel::ALL[index].0),
    );
    let themes = select(
        "Theme",
        move || {
            (Theme::ALL.iter().map(|&(.., label)| label.into()).collect(), theme.get() as usize)
        },
        move |index| theme.set(Theme::ALL[index].0),
    );

    let choices = move |wanted: fn(Input) -> bool| {
        let tick = |input: Input| {
            let toggle = move |on: bool| {
                sliders.update(|sliders| {
                    if on { sliders.push(input) } else { sliders.retain(|&other| other != input) }
                });
            };
            checkbox(input.spec().label, move || sliders.read().contains(&input), toggle)
        };
        let movable = |input: &Input| {
            input.spec().section.feeds_plan()
                && !matches!(input.spec().kind, Kind::Choice(_))
                && wanted(*input)
        };
        group("row", Input::ALL.iter().copied().filter(movable).map(tick).collect::<Vec<_>>())
    };
    let snippet = move || {
        let document = Document {
            embed: Some(panel.get()),
            sliders: sliders.get(),
            theme: theme.get(),
            rivals: Vec::new(),
            ..app.document.get()
        };
        let title = if document.scenario.name().is_empty() {
            "Sparewise"
        } else {
            document.scenario.name()
        };
        // Two sliders fit the basic height, and each further pair takes a row.
        let height = 400 + 60 * (document.sliders.len().saturating_sub(1) / 2);
        let source = address::with_fragment(&document.to_link());
        format!(
            r#"<iframe src="{}" title="{}" width="600" height="{height}" style="border:0;max-width:100%"></iframe>"#,
            escaped(&source),
            escaped(title)
        )
    };
    view! {
        <h3>"Embed in a document"</h3>
        {group("fields", [panels, themes])}
        <fieldset>
            <legend>"Sliders for the reader"</legend>
            {choices(|input| input as usize <= Input::Restart as usize)}
            {fold("More inputs", false, String::new, move || choices(|input| input as usize > Input::Restart as usize))}
        </fieldset>
        {copyable("Embed snippet", 4, snippet)}
    }
    .into_any()
}

/// `text`, safe within an HTML attribute.
fn escaped(text: &str) -> String {
    [('&', "&amp;"), ('"', "&quot;"), ('<', "&lt;"), ('>', "&gt;")]
        .iter()
        .fold(text.into(), |text: String, &(special, entity)| text.replace(special, entity))
}
