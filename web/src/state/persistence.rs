//! Keeps the address bar and the draft of unsaved work in step with the document.

use std::cell::RefCell;
use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::document::Document;

use super::App;
use super::library::{Entry, Library, Shelf, stamped};
use crate::browser::{address, time};

/// Milliseconds between two writes. Safari throws after 100 changes of address in 10 seconds.
const WRITE_INTERVAL: f64 = 500.0;

#[derive(Default)]
struct Writer {
    /// Absent in an embedded panel, which stores nothing.
    library: Option<Library>,
    /// This tab's draft: its key, and the text that this tab last saw there.
    draft: Option<(String, String)>,
    /// The link that was last written or opened.
    link: String,
    resting: bool,
    has_warned: bool,
}

thread_local! {
    static WRITER: RefCell<Writer> = RefCell::default();
}

/// Resumes unsaved work if no link was given, and from then on writes every change.
pub fn start(app: App, library: Library) {
    if let Some(latest) = address::take_unwritten() {
        address::replace_fragment(&latest);
        app.document.set(Document::from_link(&latest).0);
    }
    let drafts = untrack(|| library.entries(Shelf::Drafts));
    let mut drafts =
        drafts.iter().filter_map(|entry| Some((entry, &entry.content.as_ref().ok()?.document)));
    let opened = app.document.get_untracked();
    let bare = address::fragment().is_empty();
    let resumed = drafts
        .find(|(_, document)| bare || document.to_link() == opened.to_link())
        .filter(|_| app.link_problems.read_untracked().is_empty());
    if let Some((_, document)) = resumed.filter(|_| bare) {
        app.document.set(document.clone());
        app.offer(
            "Your unsaved work was restored.".into(),
            "Open the example",
            Arc::new(move || app.open(&Document::default())),
        );
    }
    app.unsaved.set(resumed.is_some());
    let draft = resumed.map(|(entry, _)| (entry.key.clone(), entry.text.clone()));
    WRITER.set(Writer {
        library: Some(library),
        draft,
        link: opened.to_link(),
        ..Writer::default()
    });

    Effect::new(move || {
        app.document.track();
        app.link_problems.track();
        write_soon(app);
    });
    window_event_listener_untyped("pagehide", move |_| {
        write_draft(app);
        if let Some(link) = unwritten_link(app) {
            address::leave_unwritten(&link);
        }
    });
}

/// Follows links that are pasted into the address bar, which do not reload the page.
pub fn follow_address(app: App) {
    window_event_listener_untyped("hashchange", move |_| {
        // A panel and the whole page are set up differently.
        let is_panel = Document::from_link(&address::fragment()).0.embed.is_some();
        if is_panel != app.document.read_untracked().embed.is_some() {
            return address::reload();
        }
        app.open_link(&address::fragment());
        WRITER.with_borrow_mut(|writer| writer.link = app.document.read_untracked().to_link());
    });
}

/// The document's link, if the address bar lacks it. A faulty link stays until the user moves on from it.
fn unwritten_link(app: App) -> Option<String> {
    let link = app.document.read_untracked().to_link();
    (app.link_problems.read_untracked().is_empty()
        && WRITER.with_borrow(|writer| writer.link != link))
    .then_some(link)
}

/// Writes at once, and then at most once in each interval.
fn write_soon(app: App) {
    if WRITER.with_borrow(|writer| writer.resting) {
        return;
    }
    let Some(link) = unwritten_link(app) else { return };
    address::replace_fragment(&link);
    write_draft(app);
    WRITER.with_borrow_mut(|writer| (writer.link, writer.resting) = (link, true));
    time::after(WRITE_INTERVAL, move || {
        WRITER.with_borrow_mut(|writer| writer.resting = false);
        write_soon(app);
    });
}

fn write_draft(app: App) {
    WRITER.with_borrow_mut(|writer| {
        let Some(library) = writer.library.filter(|_| app.unsaved.get_untracked()) else { return };
        let (draft, document) = (writer.own_draft(), app.document.get_untracked());
        if draft.as_ref().is_some_and(|draft| {
            draft.content.as_ref().is_ok_and(|saved| saved.document == document)
        }) {
            return;
        }
        let key = draft.map_or_else(|| Shelf::Drafts.new_key(), |draft| draft.key);
        match library.write(&key, &stamped(document, String::new())) {
            Ok(text) => writer.draft = Some((key, text)),
            Err(error) if !std::mem::replace(&mut writer.has_warned, true) => {
                app.tell(error.to_string());
            }
            Err(_) => {}
        }
    });
}

impl Writer {
    /// This tab's draft, unless another tab has since written there.
    fn own_draft(&self) -> Option<Entry> {
        let (key, text) = self.draft.as_ref()?;
        Entry::read(key).filter(|entry| entry.text == *text)
    }
}

/// Finishes this tab's draft, so that later edits start another.
pub(super) fn set_draft_aside(app: App) {
    write_draft(app);
    WRITER.with_borrow_mut(|writer| writer.draft = None);
}

/// Drops this tab's draft, once the work has been saved under a name.
pub fn mark_saved(app: App) {
    app.unsaved.set(false);
    WRITER.with_borrow_mut(|writer| {
        if let Some((library, draft)) = writer.library.zip(writer.own_draft()) {
            library.remove(&draft.key);
        }
        writer.draft = None;
    });
}
