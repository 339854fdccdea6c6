//! The form that changes a saved scenario's name and note.

use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use sparewise_core::saved::Saved;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::browser::events::on_window;
use crate::browser::storage::{StorageError, Store};
use crate::state::{App, StoredItem, Workspace, use_app, use_workspace};
use crate::widgets::{Button, TextArea};

/// The form that shows is kept in session storage under these keys, so that a reload finds it.
const KEPT: [&str; 3] = ["renaming:key", "renaming:name", "renaming:note"];

/// What has been typed for one item.
#[derive(Clone)]
struct Typed {
    key: String,
    name: String,
    note: String,
}

impl Typed {
    fn put(&self) -> Result<(), StorageError> {
        let store = Store::session()?;
        KEPT.into_iter()
            .zip([&self.key, &self.name, &self.note])
            .try_for_each(|(key, text)| store.set(key, text))
    }

    fn take() -> Option<Self> {
        let store = Store::session().ok()?;
        let [key, name, note] = KEPT.map(|key| store.get(key).inspect(|_| store.remove(key)));
        Some(Self { key: key?, name: name?, note: note? })
    }
}

/// The forms that have been opened and not finished. The last is the one that shows.
#[derive(Clone, Copy)]
pub(super) struct Renaming {
    forms: RwSignal<Vec<Typed>>,
    app: App,
    workspace: Workspace,
}

impl Renaming {
    pub(super) fn new() -> Self {
        let forms = RwSignal::new(Vec::from_iter(Typed::take()));
        on_window("pagehide", move |_| _ = forms.read_untracked().last().map(Typed::put));
        Self { forms, app: use_app(), workspace: use_workspace() }
    }

    /// Opens the form for `item`, with whatever was typed for it before.
    pub(super) fn start(self, StoredItem { key, content, .. }: StoredItem) {
        let Ok(Saved { document, .. }) = content else { return };
        let mut forms = self.forms.write();
        let form = match forms.iter().position(|form| form.key == key) {
            Some(index) => forms.remove(index),
            None => Typed { key, name: document.scenario.name().into(), note: document.note },
        };
        forms.push(form);
    }

    /// Offers to keep what was typed, if the dialog has closed on it.
    pub(super) fn remind(self) {
        let is_changed = |form: &Typed| {
            let saved = self.workspace.library.item(&form.key).and_then(|item| item.content.ok());
            saved.is_some_and(|Saved { document, .. }| {
                (document.scenario.name(), &document.note) != (&form.name, &form.note)
            })
        };
        if untrack(|| self.current().as_ref().is_some_and(is_changed)) {
            let text = "What you typed under Rename is not kept yet. It waits in the Save dialog.";
            self.app.notices.offer(text.into(), "Keep it", Arc::new(move || self.keep()));
        }
    }

    fn current(self) -> Option<Typed> {
        self.forms.read().last().cloned()
    }

    fn edit(self, change: impl FnOnce(&mut Typed)) {
        self.forms.write().last_mut().map(change);
    }

    fn keep(self) {
        if let Some(Typed { key, name, note }) = untrack(|| self.current()) {
            self.app
                .notices
                .report(self.workspace.rename(&key, &name, note).inspect(|_| self.finish()));
        }
    }

    fn finish(self) {
        self.forms.write().pop();
    }
}

#[component]
pub(super) fn RenameForm(renaming: Renaming) -> impl IntoView {
    let node = NodeRef::<Div>::new();
    let key = Memo::new(move |_| renaming.current().map(|form| form.key));
    Effect::new(move |_| {
        key.track();
        node.get()?.query_selector("textarea").ok()??.dyn_into::<HtmlElement>().ok()?.focus().ok()
    });
    view! {
        <Show when=move || key.read().is_some()>
            <div class="stack card" node_ref=node>
                <TextArea
                    label="New name"
                    rows=1
                    text=move || renaming.current().map(|form| form.name).unwrap_or_default()
                    on_input=move |typed| renaming.edit(|form| form.name = typed)
                />
                <TextArea
                    label="New note"
                    rows=2
                    text=move || renaming.current().map(|form| form.note).unwrap_or_default()
                    on_input=move |typed| renaming.edit(|form| form.note = typed)
                />
                <div class="row">
                    <Button label="Keep these" class="primary" on_press=move || renaming.keep() />
                    <Button label="Cancel" on_press=move || renaming.finish() />
                </div>
            </div>
        </Show>
    }
}
