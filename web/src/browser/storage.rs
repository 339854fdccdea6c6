//! Local storage. Keys are prefixed, because the host's origin may be shared with other sites.

use std::fmt;

use gloo_storage::{LocalStorage, Storage};
use leptos::prelude::window;
use serde::Serialize;

const PREFIX: &str = "sparewise:";

/// Why nothing can be stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StorageError {
    Denied,
    Full,
}

impl fmt::Display for StorageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = if *self == Self::Denied {
            "This browser denies storage"
        } else {
            "This browser's storage is full"
        };
        write!(f, "{cause}, so your work is not saved here. Keep it as a link, or export it.")
    }
}

/// Proof that storage is allowed. Without it, every call of `gloo_storage` throws.
#[derive(Clone, Copy)]
pub struct Store(());

#[expect(clippy::unused_self, reason = "the receiver is the proof of access")]
impl Store {
    pub fn open() -> Result<Self, StorageError> {
        window().local_storage().ok().flatten().map(|_| Self(())).ok_or(StorageError::Denied)
    }

    /// The stored text, unparsed, so that a damaged entry can still be shown and kept.
    pub fn get(self, key: &str) -> Option<String> {
        LocalStorage::raw().get_item(&[PREFIX, key].concat()).ok().flatten()
    }

    pub fn set(self, key: &str, value: impl Serialize) -> Result<(), StorageError> {
        LocalStorage::set([PREFIX, key].concat(), value).map_err(|_| StorageError::Full)
    }

    /// Puts back exactly what [`Self::get`] gave.
    pub fn restore(self, key: &str, text: &str) -> Result<(), StorageError> {
        LocalStorage::raw().set_item(&[PREFIX, key].concat(), text).map_err(|_| StorageError::Full)
    }

    pub fn remove(self, key: &str) {
        LocalStorage::delete([PREFIX, key].concat());
    }

    /// This page's keys.
    pub fn keys(self) -> Vec<String> {
        let key =
            |index| Some(LocalStorage::raw().key(index).ok()??.strip_prefix(PREFIX)?.to_owned());
        (0..LocalStorage::length()).filter_map(key).collect()
    }
}
