//! The form that changes a saved scenario's name and note.

use leptos::prelude::*;

use crate::state::{StoredItem, use_app, use_workspace};
use crate::widgets::{Button, TextArea};

/// What has been typed into the form.
#[derive(Clone, Copy, Default)]
pub(super) struct Renaming {
    /// The key of the item, while the form is open.
    key: RwSignal<Option<String>>,
    name: RwSignal<String>,
    note: RwSignal<String>,
}

impl Renaming {
    /// Opens the form for `item`, unless it is open for that one already.
    pub(super) fn start(self, item: StoredItem) {
        if let Ok(saved) = item.content
            && self.key.read_untracked().as_ref() != Some(&item.key)
        {
            self.name.set(saved.document.scenario.name().into());
            self.note.set(saved.document.note);
            self.key.set(Some(item.key));
        }
    }
}

#[component]
pub(super) fn RenameForm(renaming: Renaming) -> impl IntoView {
    let (app, workspace, Renaming { key, name, note }) = (use_app(), use_workspace(), renaming);
    let keep = move || {
        let stored = key.get_untracked().unwrap_or_default();
        let outcome = workspace.rename(&stored, &name.get_untracked(), note.get_untracked());
        app.notices.report(outcome.inspect(|_| key.set(None)));
    };
    view! {
        <Show when=move || key.read().is_some()>
            <div class="stack card">
                <TextArea label="New name" rows=1 text=name on_input=move |typed| name.set(typed) />
                <TextArea label="New note" rows=2 text=note on_input=move |typed| note.set(typed) />
                <div class="row">
                    <Button label="Keep these" class="primary" on_press=keep />
                    <Button label="Cancel" on_press=move || key.set(None) />
                </div>
            </div>
        </Show>
    }
}
