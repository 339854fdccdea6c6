//! Events of the window, and what keys and clicks mean.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

/// Calls `handle` on each `event` of the window, for as long as the calling component lives.
pub fn on_window(event: &str, handle: impl Fn(Event) + 'static) {
    let listener = window_event_listener_untyped(event, handle);
    on_cleanup(move || listener.remove());
}

/// What Ctrl+Z asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shortcut {
    Undo,
    /// With Shift.
    Redo,
}

/// Calls `handle` on Ctrl+Z or ⌘Z, except where text is being typed, which has its own undo.
pub fn on_undo_shortcut(handle: impl Fn(Shortcut) + 'static) {
    on_window("keydown", move |event| {
        if let Some(key) = event.dyn_ref::<KeyboardEvent>()
            && (key.ctrl_key() || key.meta_key())
            && key.key().eq_ignore_ascii_case("z")
            && !target_matches(&event, "textarea, [type=text]:not([data-settled])")
        {
            event.prevent_default();
            handle(if key.shift_key() { Shortcut::Redo } else { Shortcut::Undo });
        }
    });
}

/// Whether the element that `event` happened to fits a CSS `selector`.
pub fn target_matches(event: &Event, selector: &str) -> bool {
    let element = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    element.is_some_and(|element| element.matches(selector) == Ok(true))
}

/// Whether a blur means that the user left the control, and not only the window.
pub fn is_leaving(blur: &Event) -> bool {
    blur.target() != document().active_element().map(Into::into)
}

/// Whether a modal dialog covers the page.
pub fn is_dialog_open() -> bool {
    document().query_selector("dialog[open]").is_ok_and(|dialog| dialog.is_some())
}
