//! Keeps the link in the address bar in step with the document.

use leptos::prelude::*;

use super::App;
use crate::browser::address::Entry;

#[derive(Clone, Copy)]
pub(super) struct AddressBar {
    app: App,
    visit: StoredValue<Visit>,
}

/// The page's stay at one entry of the history.
struct Visit {
    entry: Entry,
    /// The link that was last written or opened.
    link: String,
    has_written: bool,
}

impl Visit {
    fn new(app: App) -> Self {
        Self { entry: Entry::current(), link: wanted(app), has_written: false }
    }
}

impl AddressBar {
    /// Takes the address bar to hold the document as it is.
    pub(super) fn new(app: App) -> Self {
        Self { app, visit: StoredValue::new(Visit::new(app)) }
    }

    /// Notes that the document has come from the address bar.
    pub(super) fn mark_opened(self) {
        self.visit.set_value(Visit::new(self.app));
    }

    /// Writes the link if it has changed, and returns whether it had.
    pub(super) fn write(self) -> bool {
        let link = wanted(self.app);
        let mut visit = self.visit.write_value();
        let has_changed = link != visit.link;
        if has_changed {
            visit.entry.write(&link);
            visit.link = link;
            visit.has_written = true;
        }
        has_changed
    }

    /// Lets a return to this entry find the document as it is now. The address bar may be behind, and a
    /// reload takes the address as it was when the reload began.
    pub(super) fn leave(self) {
        let link = wanted(self.app);
        let visit = self.visit.read_value();
        if visit.has_written || link != visit.link {
            visit.entry.leave(&link);
        }
    }
}

/// A faulty link stays until the user moves on from it, so that it can be mended.
fn wanted(app: App) -> String {
    untrack(|| {
        app.faulty_link().map_or_else(|| app.document.read().to_link(), |faulty| faulty.link)
    })
}
