//! The saved scenarios, or the drafts, with what can be done to each.

use leptos::html::Section;
use leptos::prelude::*;
use sparewise_core::saved::Saved;
use sparewise_core::wording::key_facts;

use super::files::export_of;
use super::rename::Renaming;
use crate::browser::time;
use crate::state::{Collection, StoredItem, use_app, use_workspace};
use crate::widgets::{Button, Export, Hint, use_exports};

#[component]
pub(super) fn StoredList(
    title: &'static str,
    collection: Collection,
    renaming: Renaming,
    /// Whether the dialog is open. Opening an item closes it.
    open: RwSignal<bool>,
) -> impl IntoView {
    let workspace = use_workspace();
    let node = NodeRef::<Section>::new();
    let items = Memo::new(move |_| {
        let mut items = workspace.library.items();
        items.retain(|item| item.collection() == collection);
        items
    });
    // The focus stays in the list, but on no other row's Delete.
    let delete = Callback::new(move |key: String| {
        _ = node.get_untracked().map(|list| list.focus());
        workspace.delete(&key);
    });
    view! {
        <section node_ref=node tabindex="-1" aria-label=title hidden=move || items.read().is_empty()>
            <h3>{title}</h3>
            <div class="entries">
                <For each=move || items.get() key=|item| item.key.clone() let:item>
                    <StoredRow first=item items renaming open on_delete=delete />
                </For>
            </div>
        </section>
    }
}

/// A row stays while its item is rewritten, so that a press on it is never lost.
#[component]
fn StoredRow(
    /// The item as it was when the row was made.
    first: StoredItem,
    items: Memo<Vec<StoredItem>>,
    renaming: Renaming,
    open: RwSignal<bool>,
    on_delete: Callback<String>,
) -> impl IntoView {
    let app = use_app();
    let workspace = use_workspace();
    let exports = use_exports();
    let item = Memo::new(move |_| {
        items.read().iter().find(|item| item.key == first.key).unwrap_or(&first).clone()
    });
    let about = move || match &item.read().content {
        Ok(Saved { document, saved_at, .. }) => {
            let here = if workspace.is_own_draft(&item.read().key) { " · Open here" } else { "" };
            format!(
                "{}{here} · {}\n{}",
                time::show(*saved_at),
                key_facts(&document.scenario),
                document.note
            )
        }
        Err(error) => format!("{error} It is kept as it is."),
    };
    let open_item = move || {
        workspace.open_stored(&item.get_untracked().key);
        open.set(false);
    };
    let duplicate = move || {
        if let Ok(saved) = item.get_untracked().content {
            app.notices.report(workspace.duplicate(saved.document));
        }
    };
    let export = move || {
        let StoredItem { content, text, .. } = item.get_untracked();
        exports.show(match content {
            Ok(saved) => export_of(vec![saved]),
            Err(_) => Export::Scenarios { title: "unreadable entry".into(), json: text },
        });
    };
    view! {
        <div class="entry">
            <div>
                <strong>{move || item.read().title()}</strong>
                <Hint text=about />
            </div>
            <div class="row">
                <Show when=move || item.read().content.is_ok()>
                    <Button label="Open" on_press=open_item />
                    <Show when=move || item.read().collection() == Collection::Saved>
                        <Button label="Rename" on_press=move || renaming.start(item.get_untracked()) />
                        <Button label="Duplicate" on_press=duplicate />
                    </Show>
                </Show>
                <Button label="Export" on_press=export />
                <Button label="Delete" on_press=move || on_delete.run(item.get_untracked().key) />
            </div>
        </div>
    }
}
