//! Opening, saving and resuming work. An embedded panel has none of this, and stores nothing.

use std::ops::Deref;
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

/// A handle to everything that keeps the user's work. Copy it freely.
#[derive(Clone, Copy)]
pub struct Workspace(&'static WorkspaceState);

impl Deref for Workspace {
    type Target = WorkspaceState;

    fn deref(&self) -> &WorkspaceState {
        self.0
    }
}

pub struct WorkspaceState {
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
        let workspace = Self(Box::leak(Box::new(WorkspaceState {
            app,
            library,
            bin: Bin::new(library, app.notices),
            drafts: StoredValue::new(Drafts::new(library, app.document.get_untracked())),
            address_bar: AddressBar::new(app),
            resting: StoredValue::new(false),
            has_warned: StoredValue::new(false),
        })));
        drafts::remove_repeats(library);
        if address::fragment().is_empty() {
            workspace.resume();
        } else {
            let note = workspace.note_for(&address::fragment());
            app.start_with(Document { note, ..app.document.get_untracked() });
        }
        workspace.leave_and_follow();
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
            workspace.address_bar.leave();
        });
        provide_context(workspace);
        workspace
    }

    /// Goes on with the latest draft, unless something has been saved since.
    fn resume(self) {
        let latest = self.library.readable().next();
        let Some((_, draft)) = latest.filter(|(_, saved)| saved.state != SaveState::Saved) else {
            return;
        };
        self.app.start_with(draft.document);
        let example = move || self.open(&Document::default());
        self.app.notices.offer(
            "Your unsaved work was restored.".into(),
            "Open the example",
            Arc::new(example),
        );
    }

    /// The note of the stored work that `link` leads to, as after a reload. A link has none of its own.
    fn note_for(self, link: &str) -> String {
        let (opened, problems) = Document::from_link(link);
        let is_linked = |stored: &Document| {
            problems.is_empty()
                && stored.is_same_work(&Document { note: stored.note.clone(), ..opened.clone() })
        };
        let mut stored = self.library.readable().map(|(_, saved)| saved.document);
        stored.find(is_linked).map(|document| document.note).unwrap_or_default()
    }

    /// Puts other work in the editor by `change`. What was there stays behind as a draft, if it is unsaved.
    fn switch(self, change: impl FnOnce()) {
        self.store_draft();
        change();
        self.leave_and_follow();
    }

    fn leave_and_follow(self) {
        self.drafts.write_value().leave();
        self.drafts.set_value(Drafts::new(self.library, self.app.document.get_untracked()));
    }

    /// Opens a link that was put in the address bar.
    pub fn open_link(self, link: &str) {
        self.address_bar.leave();
        self.switch(|| self.app.open_link(link, self.note_for(link)));
        self.address_bar.mark_opened();
    }

    fn open(self, document: &Document) {
        self.switch(|| self.app.replace(document));
    }

    /// Opens the item under `key`. Edits to a draft go on in that same draft.
    pub fn open_stored(self, key: &str) {
        self.store_draft();
        if let Some(saved) = self.library.saved(key) {
            self.open(&saved.document);
        }
    }

    pub fn undo(self) {
        self.step(App::undo);
    }

    pub fn redo(self) {
        self.step(App::redo);
    }

    /// A step that leads to other work is no edit of this work's draft.
    fn step(self, step: fn(App)) {
        self.store_draft();
        let lineage = self.app.lineage();
        step(self.app);
        if self.app.lineage() != lineage {
            self.leave_and_follow();
        }
    }

    /// Takes the cluster of `preset`, and keeps all else.
    pub fn apply_preset(self, preset: &Preset) {
        let mut document = self.app.document.get_untracked();
        preset.apply(&mut document.scenario);
        self.change_cluster(document);
    }

    /// Goes on with `document`, which has another cluster. One of the user's own stays behind as a draft.
    pub fn change_cluster(self, mut document: Document) {
        document.page.chosen = None;
        if Preset::matching(&self.app.cluster.read_untracked()).is_some() {
            self.app.edit(|current| *current = document);
            self.app.after_replacement();
        } else {
            self.store_draft();
            self.drafts.write_value().leave();
            self.app.replace(&document);
        }
    }

    /// The document as it would be saved now.
    pub fn current(self) -> Result<Saved, String> {
        if let Some(correction) = untrack(|| self.app.correction()) {
            return Err(format!("Nothing was saved. {correction}"));
        }
        let document = self.app.document.get_untracked();
        check_note(&document.note).map(|()| stamped(document, SaveState::Saved))
    }

    /// Every saved scenario and draft, and the open work even if it could not be stored.
    pub fn everything(self) -> Vec<Saved> {
        self.store_draft();
        let document = self.app.document.get_untracked();
        let unstored = (!self.drafts.read_value().is_safe(&document))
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
        let mut saved = self.library.saved(key).ok_or("That scenario is no longer there.")?;
        check_note(&note)?;
        let is_open = saved.document.is_same_work(&self.app.document.read_untracked());
        saved
            .document
            .scenario
            .set("name", checked_name(name)?)
            .map_err(|error| error.to_string())?;
        saved.document.note = note;
        self.library.write(key, &saved).map_err(|error| error.to_string())?;
        if is_open {
            let page = self.app.document.get_untracked().page;
            self.open(&Document { page, ..saved.document.clone() });
        }
        Ok(format!("Renamed to {}.", quoted(saved.document.scenario.name())))
    }

    /// Whether `key` is the draft of the work that is open in this tab.
    pub fn is_own_draft(self, key: &str) -> bool {
        self.library.saved(key).is_some_and(|saved| {
            saved.state != SaveState::Saved
                && saved.document.is_same_work(&self.app.document.read())
        })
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
