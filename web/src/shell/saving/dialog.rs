//! The dialog's frame, and the form that saves the open scenario.

use leptos::prelude::*;

use super::deleted::DeletedList;
use super::files::{Transfer, export_of};
use super::list::StoredList;
use super::rename::{RenameForm, Renaming};
use crate::browser::storage::Store;
use crate::shell::name::NameBox;
use crate::shell::warnings::RejectionNote;
use crate::state::{Collection, new_edit_id, use_app, use_workspace};
use crate::widgets::{Button, Dialog, Problem, TextArea, use_exports};

#[component]
pub fn SaveDialog(open: RwSignal<bool>) -> impl IntoView {
    // What is typed in the dialog outlives it, so that Escape loses nothing.
    let renaming = Renaming::new();
    let pasted = RwSignal::new(String::new());
    let close = move || {
        open.set(false);
        renaming.remind();
    };
    view! {
        <Show when=move || open.get()>
            <Dialog title="Save" on_close=close>
                <div class="stack">
                    <SaveForm />
                    <RenameForm renaming />
                    <StoredList title="Saved in this browser" collection=Collection::Saved renaming open />
                    <StoredList title="Unsaved work" collection=Collection::Drafts renaming open />
                    <DeletedList />
                    <Transfer pasted />
                </div>
            </Dialog>
        </Show>
    }
}

#[component]
fn SaveForm() -> impl IntoView {
    let app = use_app();
    let workspace = use_workspace();
    let exports = use_exports();
    let edit = new_edit_id();
    workspace.store_draft();
    let write_note = move |note: String| app.preview_always(edit, |document| document.note = note);
    let export = move || match workspace.current() {
        Ok(saved) => exports.show(export_of(vec![saved])),
        Err(cause) => app.notices.tell(cause),
    };
    let save = move || app.notices.report(workspace.save());
    view! {
        <Problem text=Store::local().err().map(|error| error.to_string()).unwrap_or_default() />
        <RejectionNote done="saved" />
        <NameBox />
        <TextArea
            label="Note"
            rows=2
            text=move || app.document.read().note.clone()
            on_input=write_note
            on:focusout=move |_| app.commit(edit)
        />
        <div class="row">
            <Button label="Save this scenario" class="primary" on_press=save />
            <Button label="Export this scenario" on_press=export />
        </div>
    }
}
