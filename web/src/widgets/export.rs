//! The dialog that exports tables, charts and saved scenarios.

use leptos::either::Either;
use leptos::prelude::*;
use sparewise_core::choice::Choice;
use sparewise_core::export::{Format, Sheet, markdown_text};

use super::{ChoiceSelect, Copyable, Dialog, Hint};
use crate::browser::download::{file_name, text_address};

/// What is being exported. It is a copy, which no later change reaches.
#[derive(Clone)]
pub enum Export {
    /// A card's table, the `data:` address of its chart, and what they rest on.
    Results { title: String, sheet: Sheet, picture: Option<String>, assumed: String },
    /// The JSON of saved scenarios.
    Scenarios { title: String, json: String },
}

/// The export that is showing, if any.
#[derive(Clone, Copy, Default)]
pub struct Exports(RwSignal<Option<Export>>);

/// The handle that the root provides.
pub fn use_exports() -> Exports {
    expect_context()
}

impl Exports {
    pub fn show(self, export: Export) {
        self.0.set(Some(export));
    }

    pub fn is_showing(self) -> bool {
        self.0.read().is_some()
    }
}

#[component]
pub fn ExportDialog() -> impl IntoView {
    let exports = use_exports();
    let content = |export: Export| match export {
        Export::Results { title, sheet, picture, assumed } => {
            Either::Left(view! { <Results title sheet picture assumed /> })
        }
        Export::Scenarios { title, json } => Either::Right(view! {
            <Copyable label="Scenarios as JSON" rows=8 text=json.clone() />
            <a class="download" href=text_address(&json) download=file_name(&title, "json")>"Download JSON"</a>
        }),
    };
    view! {
        <Show when=move || exports.is_showing()>
            <Dialog title="Export" on_close=move || exports.0.set(None)>
                <div class="stack">{exports.0.get_untracked().map(content)}</div>
            </Dialog>
        </Show>
    }
}

#[component]
fn Results(title: String, sheet: Sheet, picture: Option<String>, assumed: String) -> impl IntoView {
    let format = RwSignal::new(Format::Csv);
    let footnote = format!("\n{}\n", markdown_text(&assumed));
    // A line of prose would break a program that reads CSV or JSON.
    let is_prose = move || format.get() == Format::Markdown;
    let text =
        Memo::new(move |_| sheet.write(format.get()) + if is_prose() { &footnote } else { "" });
    // Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
    let mark = move || if format.get() == Format::Csv { "\u{feff}" } else { "" };
    let spelling = move || format.get().spelling();
    let picture = picture.map(|address| {
        view! {
            <img alt=format!("{title}, with its legend and assumptions") src=address.clone() />
            <a class="download" href=address download=file_name(&title, "png")>"Download PNG"</a>
        }
    });
    view! {
        {picture}
        <ChoiceSelect label="Format" value=format />
        <Copyable label=title.clone() rows=7 text />
        <a
            class="download"
            href=move || text_address(&[mark(), &text.read()].concat())
            download=move || file_name(&title, spelling().word)
        >
            {move || format!("Download {}", spelling().label)}
        </a>
        <Hint text=assumed />
    }
}
