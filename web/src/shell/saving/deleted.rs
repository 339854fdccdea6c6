//! What was deleted in this tab, and the ways to bring it back.

use leptos::prelude::*;

use crate::browser::events::{Shortcut, on_undo_shortcut};
use crate::state::{Deleted, use_workspace};
use crate::widgets::{Button, Hint, use_exports};

#[component]
pub(super) fn DeletedList() -> impl IntoView {
    let bin = use_workspace().bin;
    let exports = use_exports();
    on_undo_shortcut(move |shortcut| {
        if shortcut == Shortcut::Undo && !exports.is_showing() {
            bin.restore_last();
        }
    });
    let items = Memo::new(move |_| bin.items());
    let row = move |deleted: Deleted| {
        view! {
            <div class="entry">
                <span>{deleted.item.title()}</span>
                <Button label="Restore" on_press=move || bin.restore(&deleted) />
            </div>
        }
    };
    view! {
        <section aria-label="Deleted" hidden=move || items.read().is_empty()>
            <h3>"Deleted"</h3>
            <Hint text="These can be restored until this tab is closed." />
            <div class="entries">
                <For each=move || items.get() key=Deleted::key children=row />
            </div>
        </section>
    }
}
