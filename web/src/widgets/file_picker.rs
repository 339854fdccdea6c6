//! A button that picks a file.

use leptos::prelude::*;
use web_sys::{Event, HtmlInputElement};

use crate::browser::files;

#[component]
pub fn FilePicker(
    label: &'static str,
    /// A file of more bytes than this is refused unread.
    limit: f64,
    /// Gets the file's text, or why it cannot be read. The picker may be gone by then.
    on_read: impl Fn(Result<String, String>) + Copy + 'static,
) -> impl IntoView {
    let change = move |event: Event| {
        let input: HtmlInputElement = event_target(&event);
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            leptos::task::spawn_local(async move { on_read(files::read_text(&file, limit).await) });
        }
        // Picking the same file again must fire again.
        input.set_value("");
    };
    view! { <label class="picker">{label} <input type="file" on:change=change /></label> }
}
