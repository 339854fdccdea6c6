//! Messages between a panel and the page that embeds it, and what a sandbox denies.

use js_sys::{Object, Reflect};
use leptos::prelude::window;
use wasm_bindgen::JsValue;
use web_sys::Event;

const KIND: &str = "sparewise:height";

/// Posts `{ type: "sparewise:height", height }` to the host. It holds nothing else, so any origin may read it.
pub fn report_height(height: f64) {
    let message = Object::new();
    _ = Reflect::set(&message, &"type".into(), &KIND.into());
    _ = Reflect::set(&message, &"height".into(), &height.ceil().into());
    if let Ok(Some(host)) = window().parent() {
        _ = host.post_message(&message, "*");
    }
}

/// The height in a message `event`, if the panel in `frame` has posted it.
pub fn reported_height(event: &Event, frame: &JsValue) -> Option<f64> {
    let get = |object: &JsValue, key: &str| Reflect::get(object, &key.into()).ok();
    let data = get(event, "data")?;
    (get(event, "source")? == get(frame, "contentWindow")? && get(&data, "type")? == KIND)
        .then(|| get(&data, "height")?.as_f64())?
}

/// Whether a sandbox has taken the page's origin away. A tab that it opens is sandboxed too, unless the host lets that escape.
pub fn is_sandboxed() -> bool {
    window().origin() == "null"
        && window().location().protocol().is_ok_and(|protocol| protocol != "file:")
}
