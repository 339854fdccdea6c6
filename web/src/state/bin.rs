//! What was deleted in this tab. It can be brought back until the tab is closed.
//!
//! It is held in session storage, so that a deletion frees local storage at once.

use std::cmp::Reverse;
use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::units::format::quoted;

use super::StoredItem;
use super::library::Library;
use super::notices::Notices;
use crate::browser::storage::Store;

/// A key reads `deleted:<number>:<the key that it had>`.
const PREFIX: &str = "deleted:";

/// An item in the bin.
#[derive(Clone, PartialEq)]
pub struct Deleted {
    /// Rises with each deletion.
    pub number: u32,
    pub item: StoredItem,
}

impl Deleted {
    pub fn key(&self) -> String {
        format!("{PREFIX}{}:{}", self.number, self.item.key)
    }
}

#[derive(Clone, Copy)]
pub struct Bin {
    library: Library,
    notices: Notices,
    changed: Trigger,
}

impl Bin {
    pub(super) fn new(library: Library, notices: Notices) -> Self {
        Self { library, notices, changed: Trigger::new() }
    }

    /// Its items, the last deleted first.
    pub fn items(self) -> Vec<Deleted> {
        self.changed.track();
        let Ok(store) = Store::session() else { return Vec::new() };
        let read = |key: &String| {
            let (number, own_key) = key.strip_prefix(PREFIX)?.split_once(':')?;
            Some(Deleted {
                number: number.parse().ok()?,
                item: StoredItem::new(own_key, store.get(key)?),
            })
        };
        let mut all: Vec<Deleted> = store.keys().iter().filter_map(read).collect();
        all.sort_by_key(|deleted| Reverse(deleted.number));
        all
    }

    /// Moves the item under `key` here. If it cannot be held, it stays where it is.
    pub(super) fn delete(self, key: &str) {
        let Some(item) = self.library.item(key) else { return };
        let number = self.items().first().map_or(0, |last| last.number + 1);
        let deleted = Deleted { number, item };
        if Store::session().and_then(|store| store.set(&deleted.key(), &deleted.item.text)).is_err()
        {
            return self.notices.tell(
                "Nothing was deleted: this tab has no room to keep it for Undo. Use a new tab."
                    .into(),
            );
        }
        self.library.remove(key);
        self.changed.notify();
        self.offer_undo(format!("Deleted {}.", quoted(&deleted.item.title())));
    }

    /// Puts an item back as it was.
    pub fn restore(self, deleted: &Deleted) {
        let StoredItem { key, text, .. } = &deleted.item;
        // A copy of this tab has a copy of its bin, and may have been there first.
        let taken = self.library.item(key).is_some_and(|present| present.text != *text);
        let key = if taken { deleted.item.collection().new_key() } else { key.clone() };
        if let Err(error) = self.library.write_text(&key, text) {
            return self.notices.tell(error.to_string());
        }
        if let Ok(store) = Store::session() {
            store.remove(&deleted.key());
        }
        self.changed.notify();
        let back = format!("{} is back.", quoted(&deleted.item.title()));
        match self.items().first() {
            Some(next) => {
                self.offer_undo(format!("{back} {} is still deleted.", quoted(&next.item.title())));
            }
            None => self.notices.tell(back),
        }
    }

    /// Puts back the item that was deleted last, if there is one.
    pub fn restore_last(self) {
        if let Some(last) = self.items().first() {
            self.restore(last);
        }
    }

    fn offer_undo(self, text: String) {
        self.notices.offer(text, "Undo", Arc::new(move || self.restore_last()));
    }
}
