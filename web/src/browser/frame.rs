//! Messages to the page that embeds this one.

use js_sys::{Object, Reflect};
use leptos::prelude::window;

/// Posts `{ type: "sparewise:height", height }` to the host. It holds nothing else, so any origin may read it.
pub fn report_height(height: f64) {
    let message = Object::new();
    _ = Reflect::set(&message, &"type".into(), &"sparewise:height".into());
    _ = Reflect::set(&message, &"height".into(), &height.ceil().into());
    if let Ok(Some(host)) = window().parent() {
        _ = host.post_message(&message, "*");
    }
}
