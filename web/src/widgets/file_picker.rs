//! A button that picks files.

use leptos::prelude::*;
use web_sys::{Event, HtmlInputElement};

use crate::browser::files::Files;

#[component]
pub fn FilePicker(
    label: &'static str,
    #[prop(optional)] multiple: bool,
    #[prop(into)] on_pick: UnsyncCallback<(Files,)>,
) -> impl IntoView {
    let change = move |event: Event| {
        let input: HtmlInputElement = event_target(&event);
        if let Some(files) = input.files().as_ref().and_then(Files::of_list) {
            on_pick.run((files,));
        }
        // Picking the same file again must fire again.
        input.set_value("");
    };
    view! { <label class="picker">{label} <input type="file" multiple=multiple on:change=change /></label> }
}
