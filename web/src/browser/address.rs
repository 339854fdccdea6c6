//! The fragment in the address bar.

use js_sys::Reflect;
use leptos::prelude::window;
use wasm_bindgen::JsValue;

use super::storage::Store;

/// Who can open the page's address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Anywhere,
    ThisComputer,
    /// It is the content of a frame, and has no lasting address.
    Nowhere,
}

pub fn reach() -> Reach {
    let location = window().location();
    match (
        location.protocol().unwrap_or_default().as_str(),
        location.hostname().unwrap_or_default().as_str(),
    ) {
        ("file:", _) | (_, "localhost" | "127.0.0.1" | "[::1]") => Reach::ThisComputer,
        ("http:" | "https:", _) => Reach::Anywhere,
        _ => Reach::Nowhere,
    }
}

/// The fragment with its `#`, or nothing. A `srcdoc` frame can be given none, so its name stands in.
pub fn fragment() -> String {
    let name =
        || window().name().ok().filter(|name| name.starts_with('#') && reach() == Reach::Nowhere);
    window()
        .location()
        .hash()
        .ok()
        .filter(|hash| !hash.is_empty())
        .or_else(name)
        .unwrap_or_default()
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

const LEFT: &str = "left";

/// Notes, for this tab alone, the `latest` fragment of a page that is closing, and those that a
/// reload may come back with: it takes the address as it was when the reload began.
pub fn leave(latest: &str, earlier: &[&str]) {
    _ = Store::session()
        .and_then(|store| store.set(LEFT, &[&[latest], earlier].concat().join("\n")));
}

/// The fragment to open: the address bar's, or after a reload the latest that the page had.
pub fn opening_fragment() -> String {
    let latest = Store::session().ok().and_then(|store| {
        let note = store.get(LEFT)?;
        store.remove(LEFT);
        let mut lines = note.split('\n');
        let latest = lines.next()?;
        (is_reload() && lines.any(|earlier| earlier == fragment())).then(|| latest.to_owned())
    });
    latest.inspect(|latest| replace_fragment(latest)).unwrap_or_else(fragment)
}

fn is_reload() -> bool {
    let navigation = window()
        .performance()
        .map(|performance| performance.get_entries_by_type("navigation").get(0));
    navigation.is_some_and(|entry| {
        Reflect::get(&entry, &"type".into()).is_ok_and(|kind| kind == "reload")
    })
}
