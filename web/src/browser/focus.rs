//! Keeps the keyboard's place when the control that had it goes away.

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// Milliseconds within which a press has had its effect, and the browser has let go of a hidden control.
const SETTLING: f64 = 400.0;

/// If nothing has the focus in a moment, gives it to the results.
pub fn catch() {
    super::time::after(SETTLING, || {
        let is_lost = document().active_element().is_none_or(|active| active.tag_name() == "BODY");
        if let Some(results) = document().query_selector("main").ok().flatten().filter(|_| is_lost)
        {
            _ = results.unchecked_ref::<HtmlElement>().focus();
        }
    });
}
