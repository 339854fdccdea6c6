//! The dialog that exports tables, charts and saved scenarios.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::export::Sheet;
use sparewise_core::input::{Input, Section};
use sparewise_core::scenario::Inputs;

use super::{copyable, dialog, group, live, nothing, select};
use crate::browser::download::{file_name, text_address};
use crate::charts::{Chart, image};
use crate::state::app;

/// What is being exported.
#[derive(Clone)]
pub enum Export {
    /// A card's table, and its chart with that one's height.
    Results { title: &'static str, sheet: Sheet, chart: Option<(Chart, f64)> },
    /// The JSON of saved scenarios.
    Scenarios { title: String, json: String },
}

/// A name, a file extension and a writer.
type Format = (&'static str, &'static str, fn(&Sheet) -> String);

const FORMATS: [Format; 3] = [
    ("CSV", "csv", Sheet::to_csv),
    ("Markdown", "md", Sheet::to_markdown),
    ("JSON", "json", Sheet::to_json),
];

/// The inputs behind a result, in one paragraph: the main ones, and any other that is not at its default.
pub fn assumptions(scenario: &Scenario) -> String {
    let stated = |input: &&Input| {
        let spec = input.spec();
        let main = spec.section <= Section::Job
            && spec.word.is_none_or(|_| scenario.optional(**input).is_some())
            || **input == Input::Model;
        main || scenario.value(**input) != spec.default && spec.section != Section::Rates
    };
    let inputs: Vec<String> = Input::ALL
        .iter()
        .filter(stated)
        .map(|&input| format!("{}: {}", input.spec().label, scenario.shown(input)))
        .collect();
    let name = if scenario.name().is_empty() { "Sparewise" } else { scenario.name() };
    format!(
        "{name} · {} · Strategies: {}",
        inputs.join(" · "),
        scenario.strategies_text().replace(',', ", ")
    )
}

/// The dialog, which opens when `request` is set.
pub fn export_dialog(request: RwSignal<Option<Export>>) -> AnyView {
    let content = move || match request.get_untracked() {
        Some(Export::Results { title, sheet, chart }) => results(title, sheet, chart),
        Some(Export::Scenarios { title, json }) => {
            let file = download("Download JSON", file_name(&title, "json"), text_address(&json));
            group("stack", [copyable("Scenarios as JSON", 8, move || json.clone()), file])
        }
        None => nothing(),
    };
    dialog(
        "Export",
        Arc::new(move || request.read().is_some()),
        Arc::new(move || request.set(None)),
        Arc::new(content),
    )
}

fn results(title: &'static str, sheet: Sheet, chart: Option<(Chart, f64)>) -> AnyView {
    let format = RwSignal::new(0);
    let text = Memo::new(move |_| FORMATS[format.get()].2(&sheet));
    let file = move || {
        let (name, extension, _) = FORMATS[format.get()];
        // Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
        let content = [if extension == "csv" { "\u{feff}" } else { "" }, &text.get()].concat();
        download(&format!("Download {name}"), file_name(title, extension), text_address(&content))
    };
    let picture = chart.and_then(|(chart, height)| image::png(&chart, height * 1.15, title, &assumptions(&app().scenario()))).map(|address| {
        let preview = view! { <img alt=format!("{title}, with its legend and assumptions") src=address.clone() /> };
        group("stack", [preview.into_any(), download("Download PNG", file_name(title, "png"), address)])
    });
    let formats = select(
        "Format",
        move || (FORMATS.map(|(name, ..)| name.to_owned()).into(), format.get()),
        move |index| format.set(index),
    );
    group(
        "stack",
        [
            picture.unwrap_or_else(nothing),
            formats,
            copyable(title, 7, move || text.get()),
            live(file),
        ],
    )
}

fn download(label: &str, name: String, address: String) -> AnyView {
    view! { <a class="download" href=address download=name>{label.to_owned()}</a> }.into_any()
}
