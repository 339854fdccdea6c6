//! Light and dark.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

/// Whether the system asks for dark colours. It is light where the browser does not say.
pub fn system_is_dark() -> ReadSignal<bool> {
    let (dark, set_dark) = signal(false);
    if let Ok(Some(query)) = window().match_media("(prefers-color-scheme: dark)") {
        set_dark.set(query.matches());
        let watched = query.clone();
        let changed = Closure::<dyn Fn()>::new(move || set_dark.set(watched.matches()));
        query.set_onchange(Some(changed.into_js_value().unchecked_ref()));
    }
    dark
}

/// Whether the page is being printed. A canvas must then be drawn again, for white paper.
pub fn is_printing() -> ReadSignal<bool> {
    let (printing, set_printing) = signal(false);
    for (event, state) in [("beforeprint", true), ("afterprint", false)] {
        super::events::on_window(event, move |_| set_printing.set(state));
    }
    printing
}

/// Sets the `data-theme` that the style sheet reads.
pub fn apply(word: &str) {
    if let Some(root) = document().document_element() {
        _ = root.set_attribute("data-theme", word);
    }
}
