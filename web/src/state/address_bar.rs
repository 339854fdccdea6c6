//! Keeps the link in the address bar in step with the document.

use leptos::prelude::*;

use super::App;
use crate::browser::address;

#[derive(Clone, Copy)]
pub(super) struct AddressBar {
    app: App,
    /// The link that was last written or opened.
    written: StoredValue<String>,
    /// What the address bar held before that write.
    previous: StoredValue<String>,
}

impl AddressBar {
    /// Takes the address bar to hold the document as it is.
    pub(super) fn new(app: App) -> Self {
        Self {
            app,
            written: StoredValue::new(wanted(app)),
            previous: StoredValue::new(address::fragment()),
        }
    }

    /// Notes that the document has come from the address bar.
    pub(super) fn mark_opened(self) {
        self.written.set_value(wanted(self.app));
        self.previous.set_value(address::fragment());
    }

    /// Writes the link if it has changed, and returns whether it had.
    pub(super) fn write(self) -> bool {
        let link = wanted(self.app);
        let has_changed = link != *self.written.read_value();
        if has_changed {
            self.previous.set_value(address::fragment());
            address::replace_fragment(&link);
            self.written.set_value(link);
        }
        has_changed
    }

    /// Lets a reload find the document as it is now, though the address bar may be behind.
    pub(super) fn leave(self) {
        let link = wanted(self.app);
        let previous = self.previous.get_value();
        if link == *self.written.read_value() {
            address::leave(&address::fragment(), &[&previous]);
        } else {
            address::leave(&link, &[&address::fragment(), &previous]);
        }
    }
}

/// A faulty link stays until the user moves on from it, so that it can be mended.
fn wanted(app: App) -> String {
    untrack(|| {
        app.faulty_link().map_or_else(|| app.document.read().to_link(), |faulty| faulty.link)
    })
}
