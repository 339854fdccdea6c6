//! Text that is there to be copied.

use leptos::html::Textarea;
use leptos::prelude::*;

use super::Button;
use super::ids::unique_id;
use crate::browser::clipboard;

/// Text in a selectable box, with a Copy button that says "Copied" only if it did.
#[component]
pub fn Copyable(
    #[prop(into)] label: String,
    #[prop(into)] rows: Signal<u32>,
    #[prop(into)] text: Signal<String>,
    #[prop(optional, into)] disabled: Signal<bool>,
) -> impl IntoView {
    let id = unique_id();
    let node = NodeRef::<Textarea>::new();
    let text = Memo::new(move |_| text.get());
    let outcome = RwSignal::new("");
    Effect::new(move || {
        text.track();
        outcome.set("");
    });
    let copy = move || {
        node.get_untracked().inspect(web_sys::HtmlTextAreaElement::select);
        let text = text.get_untracked();
        leptos::task::spawn_local(async move {
            outcome.try_set(if clipboard::copy(&text).await {
                "Copied"
            } else {
                "The browser refused. The text is selected: press Ctrl+C or ⌘C."
            });
        });
    };
    view! {
        <div class="stack">
            <label for=id.clone()>{label}</label>
            <textarea id=id node_ref=node rows=move || rows.get() readonly prop:value=move || text.get() />
            <div class="row">
                <Button label="Copy" disabled on_press=copy />
                <span role="status">{move || outcome.get()}</span>
            </div>
        </div>
    }
}
