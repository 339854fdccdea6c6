//! Boxes of several lines.

use leptos::prelude::*;

use super::ids::unique_id;
use super::{Button, Fold};

#[component]
pub fn TextArea(
    label: &'static str,
    rows: u32,
    #[prop(into)] text: Signal<String>,
    #[prop(into)] on_input: Callback<(String,)>,
) -> impl IntoView {
    let id = unique_id();
    view! {
        <div class="stack">
            <label for=id.clone()>{label}</label>
            <textarea
                id=id
                rows=rows
                spellcheck="false"
                prop:value=move || text.get()
                on:input=move |event| on_input.run((event_target_value(&event),))
            />
        </div>
    }
}

/// A folded box for pasting what a file would hold, with the button that reads it.
#[component]
pub fn PasteBox(
    title: &'static str,
    label: &'static str,
    action: &'static str,
    /// The caller keeps the text, so that it outlives the box.
    text: RwSignal<String>,
    #[prop(into)] on_read: Callback<(String,)>,
) -> impl IntoView {
    view! {
        <Fold title open=!text.read_untracked().is_empty()>
            <div class="stack">
                <TextArea label rows=6 text on_input=move |typed| text.set(typed) />
                <div class="row">
                    <Button label=action on_press=move || on_read.run((text.get_untracked(),)) />
                </div>
            </div>
        </Fold>
    }
}
