//! Saved scenarios and unsaved drafts in local storage.
//!
//! Each has a key of its own that no other tab can choose, so damage to one spares the rest.

use leptos::prelude::*;
use sparewise_core::document::Document;
use sparewise_core::saved::{self, SaveState, Saved, StoredError};
use sparewise_core::units::format::whole;

use crate::browser::events::on_window;
use crate::browser::storage::{StorageError, Store};

/// Which of the two lists an item is in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Collection {
    Saved,
    Drafts,
}

impl Collection {
    /// The list that `key` belongs to. Keys that this release does not know count as saved.
    fn of(key: &str) -> Self {
        if key.starts_with(Self::Drafts.prefix()) { Self::Drafts } else { Self::Saved }
    }

    fn prefix(self) -> &'static str {
        match self {
            Self::Saved => "v1:saved:",
            Self::Drafts => "v1:draft:",
        }
    }

    pub(super) fn new_key(self) -> String {
        let time = js_sys::Date::now() as u64;
        let random = (js_sys::Math::random() * 4e9) as u64;
        format!("{}{time:x}-{random:x}", self.prefix())
    }
}

/// One key of local storage.
#[derive(Clone, PartialEq)]
pub struct StoredItem {
    pub key: String,
    pub text: String,
    pub content: Result<Saved, StoredError>,
}

impl StoredItem {
    pub(super) fn new(key: &str, text: String) -> Self {
        let empty = || Err(StoredError::Damaged("it holds no scenario".into()));
        let mut content =
            saved::read(&text).and_then(|all| all.into_iter().next().unwrap_or_else(empty));
        // A draft need not be marked as one: its key says so.
        if let Ok(saved) = &mut content
            && (Collection::of(key), saved.state) == (Collection::Drafts, SaveState::Saved)
        {
            saved.state = SaveState::Draft;
        }
        Self { key: key.into(), text, content }
    }

    pub fn collection(&self) -> Collection {
        Collection::of(&self.key)
    }

    /// What a list calls it.
    pub fn title(&self) -> String {
        match self.content.as_ref().map(|saved| &saved.document.scenario) {
            Ok(scenario) if scenario.name().is_empty() => {
                format!("Unnamed, {} GPUs", whole(scenario.cluster().hardware.total_gpus()))
            }
            Ok(scenario) => scenario.name().into(),
            Err(_) => "An entry that cannot be opened".into(),
        }
    }
}

/// A handle to the library, whose lists follow changes from any tab.
#[derive(Clone, Copy)]
pub struct Library {
    changed: Trigger,
}

impl Library {
    pub(super) fn new() -> Self {
        let changed = Trigger::new();
        on_window("storage", move |_| changed.notify());
        Self { changed }
    }

    /// The item under `key`, as it is now.
    pub fn item(self, key: &str) -> Option<StoredItem> {
        self.changed.track();
        Some(StoredItem::new(key, Store::local().ok()?.get(key)?))
    }

    /// Its content, if that can be read.
    pub(super) fn saved(self, key: &str) -> Option<Saved> {
        self.item(key)?.content.ok()
    }

    /// Every item, the newest first.
    pub fn items(self) -> Vec<StoredItem> {
        self.changed.track();
        let keys = Store::local().map(|store| store.keys()).unwrap_or_default();
        let mut items: Vec<StoredItem> = keys.iter().filter_map(|key| self.item(key)).collect();
        let time = |item: &StoredItem| item.content.as_ref().map_or(0.0, |saved| saved.saved_at);
        items.sort_by(|a, b| time(b).total_cmp(&time(a)));
        items
    }

    /// Those that can be read, with their keys.
    pub fn readable(self) -> impl Iterator<Item = (String, Saved)> {
        self.items().into_iter().filter_map(|item| Some((item.key, item.content.ok()?)))
    }

    pub fn write(self, key: &str, saved: &Saved) -> Result<(), StorageError> {
        self.write_text(key, &saved::write(std::slice::from_ref(saved)))
    }

    pub(super) fn write_text(self, key: &str, text: &str) -> Result<(), StorageError> {
        Store::local()?.set(key, text).inspect(|()| self.changed.notify())
    }

    /// Writes `saved` under a new key.
    pub(super) fn add(self, saved: &Saved) -> Result<(), StorageError> {
        let collection = match saved.state {
            SaveState::Saved => Collection::Saved,
            SaveState::Draft | SaveState::OpenDraft => Collection::Drafts,
        };
        self.write(&collection.new_key(), saved)
    }

    pub(super) fn remove(self, key: &str) {
        if let Ok(store) = Store::local() {
            store.remove(key);
            self.changed.notify();
        }
    }
}

/// `document` as it would be stored now.
pub(super) fn stamped(document: Document, state: SaveState) -> Saved {
    Saved { document, state, saved_at: js_sys::Date::now() }
}
