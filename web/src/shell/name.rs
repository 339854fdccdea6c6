//! The box for the scenario's name.

use leptos::prelude::*;
use sparewise_core::document::Document;

use crate::state::use_app;
use crate::widgets::TextBox;

#[component]
pub(super) fn NameBox() -> impl IntoView {
    let app = use_app();
    let write = |text: &str, document: &mut Document| {
        document.scenario.set("name", text).map_err(|error| error.to_string())
    };
    view! {
        <div class="wide">
            <TextBox label="Name" shown=move || app.document.read().scenario.name().to_owned() write />
        </div>
    }
}
