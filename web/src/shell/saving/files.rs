//! Exporting and importing scenarios.

use leptos::prelude::*;
use sparewise_core::saved::{MAX_IMPORT_BYTES, Saved};

use crate::state::{Library, use_app, use_workspace};
use crate::widgets::{Button, Export, FilePicker, PasteBox, use_exports};

pub(super) fn export_of(scenarios: Vec<Saved>) -> Export {
    let title = match &scenarios[..] {
        [only] => format!("scenario {}", only.document.scenario.name()),
        _ => "scenarios".into(),
    };
    Export::Scenarios { title, json: Library::export(scenarios) }
}

#[component]
pub(super) fn Transfer(pasted: RwSignal<String>) -> impl IntoView {
    let notices = use_app().notices;
    let workspace = use_workspace();
    let exports = use_exports();
    let export_all = move || {
        let everything = workspace.everything();
        if workspace.library.items().iter().any(|item| item.content.is_err()) {
            notices.tell(
                "Entries that cannot be opened are not in this file. Each has its own Export."
                    .into(),
            );
        }
        exports.show(export_of(everything));
    };
    let import = move |text: Result<String, String>| {
        notices.report(text.and_then(|text| workspace.library.import(&text)));
    };
    view! {
        <div class="row">
            <Button label="Export all" on_press=export_all />
            <FilePicker label="Import a file" limit=MAX_IMPORT_BYTES.into() on_read=import />
        </div>
        <PasteBox
            title="Import from text"
            label="Exported JSON"
            action="Import the text"
            text=pasted
            on_read=move |text| import(Ok(text))
        />
    }
}
