//! A text box that is never rewritten while it is being typed in.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Live, nothing, unique_id};
use crate::state::app;

/// Takes the typed text, and whether it is the first keystroke since the box last showed its value.
pub(super) type Commit = Arc<dyn Fn(&str, bool) -> Result<(), String> + Send + Sync>;

/// A labelled box that shows `shown`, and passes every keystroke to `commit`.
///
/// Text that is refused stays in the box with its error, and the results are marked as stale.
pub fn entry(
    label: &'static str,
    shown: impl Fn() -> String + Send + Sync + 'static,
    commit: impl Fn(&str) -> Result<(), String> + Send + Sync + 'static,
) -> AnyView {
    decorated(label, Arc::new(shown), Arc::new(move |text, _| commit(text)), nothing(), nothing())
}

/// An [`entry`] with something `beside` its label and something `below` it.
pub(super) fn decorated(
    label: &'static str,
    shown: Live<String>,
    commit: Commit,
    beside: AnyView,
    below: AnyView,
) -> AnyView {
    let app = app();
    let shown = Memo::new(move |_| shown());
    let (typed, error) = (RwSignal::new(None::<String>), RwSignal::new(None::<String>));
    // What `shown` was after this box's own last change. Any other value came from elsewhere.
    let own = StoredValue::new(String::new());

    let set_error = move |message: Option<String>| {
        let (was, is) = (error.try_get_untracked().flatten().is_some(), message.is_some());
        if was != is {
            app.invalid_fields.update(|count| *count = *count + u32::from(is) - u32::from(was));
        }
        if was || is {
            error.set(message);
        }
    };
    let forget = move || {
        typed.set(None);
        set_error(None);
    };
    Effect::new(move |seen: Option<u32>| {
        if shown.get() != own.get_value() || seen != Some(app.replacements.get()) {
            own.set_value(shown.get());
            forget();
        }
        app.replacements.get()
    });
    on_cleanup(move || set_error(None));

    let input = move |event| {
        let (text, first) = (event_target_value(&event), typed.read_untracked().is_none());
        set_error(commit(&text, first).err());
        own.set_value(shown.get_untracked());
        typed.set(Some(text));
    };
    let settle = move || {
        if error.try_get_untracked() == Some(None) {
            typed.set(None);
        }
    };
    let key = move |event: web_sys::KeyboardEvent| match event.key().as_str() {
        "Enter" => settle(),
        "Escape" => forget(),
        _ => {}
    };
    let (id, error_id) = (unique_id(), unique_id());
    view! {
        <div class="field">
            <div class="line">
                <label for=id.clone()>{label}</label>
                {beside}
                <input
                    id=id
                    type="text"
                    autocomplete="off"
                    spellcheck="false"
                    aria-describedby=error_id.clone()
                    aria-invalid=move || error.read().is_some().to_string()
                    prop:value=move || typed.get().unwrap_or_else(|| shown.get())
                    on:input=input
                    on:blur=move |_| settle()
                    on:keydown=key
                />
            </div>
            <p id=error_id class="problem" role="alert" hidden=move || error.read().is_none()>{move || error.get().unwrap_or_default()}</p>
            {below}
        </div>
    }
    .into_any()
}
