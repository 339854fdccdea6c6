//! Keeps the link in the address bar in step with the document.

use leptos::prelude::*;

use super::App;
use crate::browser::address;

#[derive(Clone, Copy)]
pub(super) struct AddressBar {
    app: App,
    /// The link that was last written or opened.
    written: StoredValue<String>,
}

impl AddressBar {
    /// Takes the address bar to hold the document as it is.
    pub(super) fn new(app: App) -> Self {
        Self { app, written: StoredValue::new(wanted(app)) }
    }

    /// Notes that the document has come from the address bar.
    pub(super) fn mark_opened(self) {
        self.written.set_value(wanted(self.app));
    }

    /// Writes the link if it has changed, and returns whether it had.
    pub(super) fn write(self) -> bool {
        self.unwritten()
            .map(|link| {
                address::replace_fragment(&link);
                self.written.set_value(link);
            })
            .is_some()
    }

    /// The document's link, if the address bar lacks it.
    pub(super) fn unwritten(self) -> Option<String> {
        Some(wanted(self.app)).filter(|link| *link != *self.written.read_value())
    }
}

/// A faulty link stays until the user moves on from it, so that it can be mended.
fn wanted(app: App) -> String {
    untrack(|| {
        app.faulty_link().map_or_else(|| app.document.read().to_link(), |faulty| faulty.link)
    })
}
