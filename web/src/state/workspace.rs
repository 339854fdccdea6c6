//! Opening, saving and resuming work. An embedded panel has none of this, and stores nothing.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::document::Document;
use sparewise_core::link::MAX_NAME_CHARS;
use sparewise_core::presets::Preset;
use sparewise_core::saved::{MAX_NOTE_CHARS, SaveState, Saved};
use sparewise_core::units::format::{quoted, whole};

use super::App;
use super::address_bar::AddressBar;
use super::bin::Bin;
use super::drafts::{self, Drafts};
use super::library::{Library, stamped};
use crate::browser::events::on_window;
use crate::browser::storage::StorageError;
use crate::browser::{address, time};

/// Milliseconds between two writes. Safari throws after 100 changes of address in 10 seconds.
const WRITE_INTERVAL: f64 = 500.0;
const COPY_SUFFIX: &str = " (copy)";

/// Handles to everything that keeps the user's work. Copy it freely.
#[derive(Clone, Copy)]
pub struct Workspace {
    app: App,
    pub library: Library,
    pub bin: Bin,
    drafts: StoredValue<Drafts>,
    address_bar: AddressBar,
    /// Whether the last write was less than an interval ago.
    resting: StoredValue<bool>,
    has_warned: StoredValue<bool>,
}

/// The workspace that the whole page provides. Call it in a component's body.
pub fn use_workspace() -> Workspace {
    expect_context()
}

impl Workspace {
    /// Resumes unsaved work if no link was given, and from then on keeps every change.
    pub fn provide(app: App) -> Self {
        let library = Library::new();
        let workspace = Self {
            app,
            library,
            bin: Bin::new(library, app.notices),
            drafts: StoredValue::new(Drafts::new(library, app.document.get_untracked())),
            address_bar: AddressBar::new(app),
            resting: StoredValue::new(false),
            has_warned: StoredValue::new(false),
        };
        drafts::remove_repeats(library);
        if address::fragment().is_empty() {
            workspace.resume();
        } else if let Some(document) = workspace.recognise() {
            app.start_with(document);
        }
        Effect::new(move || {
            app.document.track();
            untrack(|| workspace.write_soon());
        });
        on_window("storage", move |_| {
            workspace.warn_once(workspace.drafts.write_value().recover());
        });
        on_window("pagehide", move |_| {
            workspace.store_draft();
            workspace.drafts.write_value().release();
            workspace.address_bar.unwritten().inspect(|link| address::leave_unwritten(link));
        });
        provide_context(workspace);
        workspace
    }

    /// Goes on with the latest draft, unless something has been saved since.
    fn resume(self) {
        let latest = self.library.readable().next();
        let Some((key, draft)) = latest.filter(|(_, saved)| saved.state != SaveState::Saved) else {
            return;
        };
        self.app.start_with(draft.document.clone());
        self.drafts.set_value(Drafts::continuing(self.library, draft.document.clone(), key, draft));
        let example = move || self.open(&Document::default());
        self.app.notices.offer(
            "Your unsaved work was restored.".into(),
            "Open the example",
            Arc::new(example),
        );
    }

    /// If the link that was opened is that of stored work, as after a reload, goes on with that
    /// work and returns the document with its note.
    fn recognise(self) -> Option<Document> {
        let opened = self.app.faulty_link().is_none().then(|| self.app.document.get_untracked())?;
        self.library.readable().find_map(|(key, saved)| {
            let noted = Document { note: saved.document.note.clone(), ..opened.clone() };
            noted.is_same_work(&saved.document).then(|| {
                self.drafts.set_value(Drafts::continuing(self.library, noted.clone(), key, saved));
                noted
            })
        })
    }

    /// Opens a link that was put in the address bar. Unsaved work stays behind as a draft.
    pub fn open_link(self, link: &str) {
        self.set_draft_aside();
        self.app.open_link(link);
        self.drafts.set_value(Drafts::new(self.library, self.app.document.get_untracked()));
        self.address_bar.mark_opened();
    }

    fn open(self, document: &Document) {
        self.set_draft_aside();
        self.app.replace(document);
        self.drafts.set_value(Drafts::new(self.library, document.clone()));
    }

    /// Opens the item under `key`. Edits to a draft go on in that same draft.
    pub fn open_stored(self, key: &str) {
        self.set_draft_aside();
        if let Some(saved) = self.library.item(key).and_then(|item| item.content.ok()) {
            self.app.replace(&saved.document);
            self.drafts.set_value(Drafts::continuing(
                self.library,
                saved.document.clone(),
                key.into(),
                saved,
            ));
        }
    }

    /// Takes the cluster of `preset`, and keeps all else. A cluster of the user's own stays behind as a draft.
    pub fn apply_preset(self, preset: &Preset) {
        if Preset::matching(&self.app.cluster.read_untracked()).is_none() {
            self.set_draft_aside();
        }
        let mut document = self.app.document.get_untracked();
        document.scenario.take_cluster_from(&preset.scenario());
        document.page.chosen = None;
        self.app.replace(&document);
    }

    /// The document as it would be saved now.
    pub fn current(self) -> Result<Saved, String> {
        let document = self.app.document.get_untracked();
        check_note(&document.note).map(|()| stamped(document, SaveState::Saved))
    }

    /// Every saved scenario and draft, and the open work even if there was no room to store it.
    pub fn everything(self) -> Vec<Saved> {
        self.store_draft();
        let document = self.app.document.get_untracked();
        let unstored = (!self.drafts.read_value().has_seen(&document))
            .then(|| stamped(document, SaveState::Draft));
        unstored.into_iter().chain(self.library.readable().map(|(_, saved)| saved)).collect()
    }

    /// Adds the document to the saved scenarios, in place of its draft.
    pub fn save(self) -> Result<String, String> {
        let saved = self.current()?;
        let name = checked_name(saved.document.scenario.name())?;
        let holding = |(_, other): &(String, Saved)| other.document.is_same_work(&saved.document);
        let (copies, drafts): (Vec<_>, Vec<_>) = self
            .library
            .readable()
            .filter(holding)
            .partition(|(_, other)| other.state == SaveState::Saved);
        match copies.first() {
            Some((key, _)) => self.library.write(key, &saved),
            None => self.library.add(&saved),
        }
        .map_err(|error| error.to_string())?;
        let own = self.drafts.read_value().own();
        drafts.iter().chain(&own).for_each(|(key, _)| self.library.remove(key));
        self.drafts.set_value(Drafts::new(self.library, saved.document.clone()));
        Ok(format!("Saved {}.", quoted(name)))
    }

    /// Saves a copy of `document` under a like name.
    pub fn duplicate(self, mut document: Document) -> Result<String, String> {
        let stem = document.scenario.name().chars().take(MAX_NAME_CHARS - COPY_SUFFIX.len());
        let name: String = stem.chain(COPY_SUFFIX.chars()).collect();
        document.scenario.set("name", &name).map_err(|error| error.to_string())?;
        let copy = stamped(document, SaveState::Saved);
        self.library.add(&copy).map_err(|error| error.to_string())?;
        // A copy is not newer work, so this tab's draft is still the one to resume.
        let own = self.drafts.read_value().own();
        if let Some((key, draft)) = own {
            self.warn_once(
                self.library.write(&key, &Saved { saved_at: copy.saved_at + 1.0, ..draft }),
            );
        }
        Ok(format!("Saved {}.", quoted(&name)))
    }

    /// Changes the name and the note of the item under `key`.
    pub fn rename(self, key: &str, name: &str, note: String) -> Result<String, String> {
        let stored = self.library.item(key).and_then(|item| item.content.ok());
        let mut saved = stored.ok_or("That scenario is no longer there.")?;
        check_note(&note)?;
        saved
            .document
            .scenario
            .set("name", checked_name(name)?)
            .map_err(|error| error.to_string())?;
        saved.document.note = note;
        self.library.write(key, &saved).map_err(|error| error.to_string())?;
        Ok(format!("Renamed to {}.", quoted(saved.document.scenario.name())))
    }

    pub fn delete(self, key: &str) {
        // A write that was still to come would bring a deleted draft back.
        self.store_draft();
        self.bin.delete(key);
    }

    /// Stores unsaved work now, without waiting for the interval.
    pub fn store_draft(self) {
        let document = self.app.document.get_untracked();
        let outcome = self.drafts.write_value().store(&document);
        self.warn_once(outcome);
    }

    fn set_draft_aside(self) {
        self.store_draft();
        self.drafts.write_value().set_aside();
    }

    /// Writes at once, and then at most once in each interval.
    fn write_soon(self) {
        if self.resting.get_value() {
            return;
        }
        self.store_draft();
        if self.address_bar.write() {
            self.resting.set_value(true);
            time::after(WRITE_INTERVAL, move || {
                self.resting.set_value(false);
                self.write_soon();
            });
        }
    }

    fn warn_once(self, outcome: Result<(), StorageError>) {
        if let Err(error) = outcome
            && !std::mem::replace(&mut *self.has_warned.write_value(), true)
        {
            self.app.notices.tell(error.to_string());
        }
    }
}

fn checked_name(name: &str) -> Result<&str, String> {
    Some(name.trim())
        .filter(|name| !name.is_empty())
        .ok_or_else(|| "Give the scenario a name first.".into())
}

fn check_note(note: &str) -> Result<(), String> {
    if note.chars().count() > MAX_NOTE_CHARS {
        return Err(format!("A note holds at most {} characters.", whole(MAX_NOTE_CHARS as u32)));
    }
    Ok(())
}
