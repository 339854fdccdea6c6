//! A button that picks files.

use leptos::prelude::*;
use web_sys::{Event, HtmlInputElement};

use crate::browser::files::Picked;

#[component]
pub fn FilePicker(
    label: &'static str,
    #[prop(optional)] multiple: bool,
    #[prop(into)] on_pick: UnsyncCallback<(Vec<Picked>,)>,
) -> impl IntoView {
    let change = move |event: Event| {
        let input: HtmlInputElement = event_target(&event);
        on_pick.run((Picked::all(input.files().as_ref()),));
        // Picking the same file again must fire again.
        input.set_value("");
    };
    view! { <label class="picker">{label} <input type="file" multiple=multiple on:change=change /></label> }
}
