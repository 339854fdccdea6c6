//! The fragment in the address bar.

use leptos::prelude::window;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{NavigationType, PerformanceNavigationTiming};

use super::storage::Store;

/// The key, in session storage, of the name of the entry that was written last, and the fragment that it had before.
const LAST_WRITE: &str = "written";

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

pub fn reload() {
    _ = window().location().reload();
}

/// One entry of this tab's history. It has a name, so that it is known again after Back, Forward or a reload.
pub struct Entry(String);

impl Entry {
    /// The entry that is showing. It is given a name if it has none.
    pub fn current() -> Self {
        Self::named().unwrap_or_else(|| {
            let entry = Self(format!("left:{:x}", (js_sys::Math::random() * 9e15) as u64));
            entry.replace_address(None);
            entry
        })
    }

    fn named() -> Option<Self> {
        window().history().ok()?.state().ok()?.as_string().map(Self)
    }

    /// Replaces its fragment, without adding to the history.
    pub fn write(&self, fragment: &str) {
        if let Ok(store) = Store::session() {
            store.remove(&self.0);
            _ = store.set(LAST_WRITE, &format!("{} {}", self.0, self::fragment()));
        }
        self.replace_address(Some(&with_fragment(fragment)));
    }

    /// Browsers refuse this in some frames, and when it is called too often. Nothing depends on it:
    /// shared links are built from the state.
    fn replace_address(&self, address: Option<&str>) {
        let name = JsValue::from_str(&self.0);
        _ = window()
            .history()
            .and_then(|history| history.replace_state_with_url(&name, "", address));
    }

    /// Notes, for this tab alone, the `latest` fragment of an entry that is being left. Its address may be behind.
    pub fn leave(&self, latest: &str) {
        _ = Store::session().and_then(|store| store.set(&self.0, latest));
    }
}

/// Gives a reloaded entry its name back. If the address is written while a reload is under way, Chromium
/// loads the address from before that write, and drops the name.
pub fn recognise_reloaded_entry() {
    if Entry::named().is_none()
        && was_reloaded()
        && let Some(last_write) = Store::session().ok().and_then(|store| store.get(LAST_WRITE))
        && let Some((name, before)) = last_write.split_once(' ')
        && before == fragment()
    {
        Entry(name.into()).replace_address(None);
    }
}

fn was_reloaded() -> bool {
    let timings = window().performance().map(|timings| timings.get_entries_by_type("navigation"));
    timings
        .and_then(|timings| timings.get(0).dyn_into::<PerformanceNavigationTiming>().ok())
        .is_some_and(|timing| timing.type_() == NavigationType::Reload)
}

/// The fragment to open: the address bar's, or the latest that this entry had when it was left.
pub fn opening_fragment() -> String {
    let latest = Entry::named().and_then(|entry| {
        let latest = Store::session().ok()?.get(&entry.0)?;
        entry.write(&latest);
        Some(latest)
    });
    latest.unwrap_or_else(fragment)
}
