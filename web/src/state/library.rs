//! Saved scenarios and unsaved drafts in local storage.
//!
//! Each has a key of its own that no other tab can choose, so tabs never overwrite each other,
//! and damage to one entry spares the rest.

use leptos::prelude::*;
use sparewise_core::document::Document;
use sparewise_core::math::ranking;
use sparewise_core::saved::{self, Saved, StoredError};

use crate::browser::storage::{StorageError, Store};

/// Which of the two lists an entry is in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shelf {
    Saved,
    Drafts,
}

impl Shelf {
    fn prefix(self) -> &'static str {
        if self == Self::Saved { "v1:saved:" } else { "v1:draft:" }
    }

    pub fn new_key(self) -> String {
        format!(
            "{}{:x}-{:x}",
            self.prefix(),
            js_sys::Date::now() as u64,
            (js_sys::Math::random() * 4e9) as u64
        )
    }
}

/// One key of local storage.
#[derive(Clone, PartialEq)]
pub struct Entry {
    pub key: String,
    pub text: String,
    pub content: Result<Saved, StoredError>,
}

impl Entry {
    pub fn read(key: &str) -> Option<Self> {
        let text = Store::open().ok()?.get(key)?;
        let empty = || Err(StoredError::Damaged("it holds no scenario".into()));
        let content = saved::read(&text)
            .and_then(|scenarios| scenarios.into_iter().next().unwrap_or_else(empty));
        Some(Self { key: key.into(), text, content })
    }
}

/// A handle to the library, whose lists follow changes from any tab.
#[derive(Clone, Copy)]
pub struct Library {
    changes: RwSignal<u32>,
}

/// The library that [`Library::provide`] made.
pub fn library() -> Library {
    expect_context()
}

impl Library {
    pub fn provide() -> Self {
        let library = Self { changes: RwSignal::new(0) };
        window_event_listener_untyped("storage", move |_| library.changed());
        provide_context(library);
        library
    }

    /// The entries of `shelf`, newest first. Keys that this release does not know count as saved.
    pub fn entries(self, shelf: Shelf) -> Vec<Entry> {
        self.changes.track();
        let keys = Store::open().map(Store::keys).unwrap_or_default();
        let on_shelf =
            |key: &&String| key.starts_with(Shelf::Drafts.prefix()) == (shelf == Shelf::Drafts);
        let entries: Vec<Entry> =
            keys.iter().filter(on_shelf).filter_map(|key| Entry::read(key)).collect();
        let times: Vec<f64> = entries
            .iter()
            .map(|entry| entry.content.as_ref().map_or(0.0, |saved| saved.saved_at))
            .collect();
        ranking(&times).into_iter().map(|index| entries[index].clone()).collect()
    }

    /// The saved scenarios that can be read.
    pub fn scenarios(self) -> Vec<Saved> {
        self.entries(Shelf::Saved).into_iter().filter_map(|entry| entry.content.ok()).collect()
    }

    /// Writes `scenario` under `key`, and returns the stored text.
    pub fn write(self, key: &str, scenario: &Saved) -> Result<String, StorageError> {
        let json = saved::write(std::slice::from_ref(scenario));
        Store::open()?.set(key, &json)?;
        self.changed();
        Ok(json.to_string())
    }

    pub fn add(self, scenario: &Saved) -> Result<(), StorageError> {
        self.write(&Shelf::Saved.new_key(), scenario).map(drop)
    }

    pub fn remove(self, key: &str) {
        if let Ok(store) = Store::open() {
            store.remove(key);
            self.changed();
        }
    }

    /// Puts a removed entry back as it was.
    pub fn restore(self, entry: &Entry) -> Result<(), StorageError> {
        Store::open()?.restore(&entry.key, &entry.text).inspect(|()| self.changed())
    }

    fn changed(self) {
        *self.changes.write() += 1;
    }
}

/// `document` as it would be saved now.
pub fn stamped(document: Document, note: String) -> Saved {
    Saved { document, note, saved_at: js_sys::Date::now() }
}
