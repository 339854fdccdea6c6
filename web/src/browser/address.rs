//! The fragment in the address bar.

use leptos::prelude::window;
use wasm_bindgen::JsValue;

use super::storage::Store;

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

const UNWRITTEN: &str = "unwritten";

/// Notes, for this tab alone, the fragment that a page which is closing had no time to write.
pub fn leave_unwritten(latest: &str) {
    _ = Store::session().and_then(|store| store.set(UNWRITTEN, &[&fragment(), latest].join("\n")));
}

/// The fragment to open: the address bar's, or after a reload the one that was left unwritten.
pub fn opening_fragment() -> String {
    let unwritten = Store::session().ok().and_then(|store| {
        let note = store.get(UNWRITTEN)?;
        store.remove(UNWRITTEN);
        let (written, latest) = note.split_once('\n')?;
        (written == fragment()).then(|| latest.to_owned())
    });
    unwritten.inspect(|latest| replace_fragment(latest)).unwrap_or_else(fragment)
}
