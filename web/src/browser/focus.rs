//! Keeps the keyboard's place when the control that had it goes away.

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// If nothing has the focus after the next update, gives it to the results.
pub fn catch() {
    super::time::after_paint(|| {
        let is_lost = document().active_element().is_none_or(|active| active.tag_name() == "BODY");
        if let Some(results) = document().query_selector("main").ok().flatten().filter(|_| is_lost)
        {
            _ = results.unchecked_ref::<HtmlElement>().focus();
        }
    });
}
