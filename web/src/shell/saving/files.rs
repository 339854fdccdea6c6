//! Exporting and importing scenarios.

use leptos::prelude::*;
use sparewise_core::run::FileKind;
use sparewise_core::saved::Saved;

use crate::state::{Library, use_app, use_workspace};
use crate::views::rates::Inbox;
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
    let inbox: Inbox = expect_context();
    view! {
        <div class="row">
            <Button label="Export all" on_press=export_all />
            <FilePicker label="Import a file" on_pick=move |files| inbox.open(files, FileKind::Scenarios) />
        </div>
        <PasteBox
            title="Import from text"
            label="Exported JSON"
            action="Import the text"
            text=pasted
            on_read=move |text: String| notices.report(workspace.library.import(&text))
        />
    }
}
