//! The fragment in the address bar.

use leptos::prelude::window;
use wasm_bindgen::JsValue;

/// The fragment with its `#`, or nothing.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The page's own address, followed by `fragment`.
pub fn with_fragment(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    [address.split('#').next().unwrap_or_default(), fragment].concat()
}

/// Replaces the fragment without adding to the history.
///
/// Browsers refuse this in some frames, and when it is called too often. Nothing depends on it:
/// shared links are built from the state.
pub fn replace_fragment(fragment: &str) {
    _ = window().history().and_then(|history| {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&with_fragment(fragment)))
    });
}

pub fn reload() {
    _ = window().location().reload();
}

const UNWRITTEN: &str = "sparewise:unwritten";

/// Notes, for this tab alone, the fragment that a page which is closing had no time to write.
pub fn leave_unwritten(latest: &str) {
    if let Ok(Some(storage)) = window().session_storage() {
        _ = storage.set_item(UNWRITTEN, &[&fragment(), latest].join("\n"));
    }
}

/// That fragment, if this page is a reload of the one that left it.
pub fn take_unwritten() -> Option<String> {
    let storage = window().session_storage().ok()??;
    let note = storage.get_item(UNWRITTEN).ok()??;
    _ = storage.remove_item(UNWRITTEN);
    note.split_once('\n')
        .filter(|(written, _)| *written == fragment())
        .map(|(_, latest)| latest.into())
}
