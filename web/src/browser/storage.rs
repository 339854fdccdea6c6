//! Local and session storage. Keys are prefixed, because the host's origin may be shared with other sites.

use std::fmt;

use gloo_storage::{LocalStorage, SessionStorage, Storage};
use leptos::prelude::window;

const PREFIX: &str = "sparewise:";

/// Why nothing can be stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StorageError {
    Denied,
    Full,
}

impl fmt::Display for StorageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self {
            Self::Denied => "This browser denies storage",
            Self::Full => "This browser's storage is full",
        };
        write!(f, "{cause}, so your work is not saved here. Keep it as a link, or export it.")
    }
}

/// Storage that is known to be allowed. Where it is not, every call of `gloo_storage` throws.
pub struct Store(web_sys::Storage);

impl Store {
    /// What all tabs share, and the browser keeps.
    pub fn local() -> Result<Self, StorageError> {
        let allowed = window().local_storage().ok().flatten();
        allowed.map(|_| Self(LocalStorage::raw())).ok_or(StorageError::Denied)
    }

    /// What this tab keeps until it is closed, also across a reload.
    pub fn session() -> Result<Self, StorageError> {
        let allowed = window().session_storage().ok().flatten();
        allowed.map(|_| Self(SessionStorage::raw())).ok_or(StorageError::Denied)
    }

    /// The stored text, unparsed, so that a damaged entry can still be shown and kept.
    pub fn get(&self, key: &str) -> Option<String> {
        self.0.get_item(&[PREFIX, key].concat()).ok().flatten()
    }

    pub fn set(&self, key: &str, text: &str) -> Result<(), StorageError> {
        self.0.set_item(&[PREFIX, key].concat(), text).map_err(|_| StorageError::Full)
    }

    pub fn remove(&self, key: &str) {
        _ = self.0.remove_item(&[PREFIX, key].concat());
    }

    /// This page's keys.
    pub fn keys(&self) -> Vec<String> {
        let key = |index: u32| Some(self.0.key(index).ok()??.strip_prefix(PREFIX)?.to_owned());
        (0..self.0.length().unwrap_or(0)).filter_map(key).collect()
    }
}
