//! The form that changes a saved scenario's name and note.

use leptos::html::Div;
use leptos::prelude::*;
use sparewise_core::saved::Saved;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::state::{StoredItem, use_app, use_workspace};
use crate::widgets::{Button, TextArea};

/// What has been typed for one item.
#[derive(Clone)]
struct Typed {
    key: String,
    name: String,
    note: String,
}

/// The forms that have been opened and not finished. The last is the one that shows.
#[derive(Clone, Copy, Default)]
pub(super) struct Renaming(RwSignal<Vec<Typed>>);

impl Renaming {
    /// Opens the form for `item`, with whatever was typed for it before.
    pub(super) fn start(self, StoredItem { key, content, .. }: StoredItem) {
        let Ok(Saved { document, .. }) = content else { return };
        let mut forms = self.0.write();
        let form = match forms.iter().position(|form| form.key == key) {
            Some(index) => forms.remove(index),
            None => Typed { key, name: document.scenario.name().into(), note: document.note },
        };
        forms.push(form);
    }

    fn current(self) -> Option<Typed> {
        self.0.read().last().cloned()
    }

    fn edit(self, change: impl FnOnce(&mut Typed)) {
        self.0.write().last_mut().map(change);
    }

    fn finish(self) {
        self.0.write().pop();
    }
}

#[component]
pub(super) fn RenameForm(renaming: Renaming) -> impl IntoView {
    let app = use_app();
    let workspace = use_workspace();
    let node = NodeRef::<Div>::new();
    let key = Memo::new(move |_| renaming.current().map(|form| form.key));
    Effect::new(move |_| {
        key.track();
        node.get()?.query_selector("textarea").ok()??.dyn_into::<HtmlElement>().ok()?.focus().ok()
    });
    let keep = move || {
        if let Some(Typed { key, name, note }) = renaming.current() {
            app.notices.report(workspace.rename(&key, &name, note).inspect(|_| renaming.finish()));
        }
    };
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
                    <Button label="Keep these" class="primary" on_press=keep />
                    <Button label="Cancel" on_press=move || renaming.finish() />
                </div>
            </div>
        </Show>
    }
}
