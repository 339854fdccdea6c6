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
