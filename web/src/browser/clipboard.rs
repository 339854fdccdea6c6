//! The clipboard, which is undefined on plain http and refused in cross-origin frames.

use leptos::prelude::window;
use wasm_bindgen_futures::JsFuture;

/// Copies `text`, and returns whether the browser did.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
