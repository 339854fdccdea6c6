//! Keeps a tab's unsaved work in the library, as one draft.
//!
//! A draft is written only when the work changes, so one that is deleted stays deleted. It is marked
//! as open while its tab lives, and no other tab writes over it. Work that is already stored is not
//! stored again.

use sparewise_core::document::Document;
use sparewise_core::saved::{SaveState, Saved};

use super::Collection;
use super::library::{Library, stamped};
use crate::browser::storage::StorageError;

/// A tab's right to the draft that holds its work.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Claim {
    /// The tab wrote it, and has it open.
    Author,
    /// The tab opened it, and may go on with it unless another does so first.
    Heir,
    /// The tab's edits happened to arrive at it. It is someone else's to change.
    Twin,
}

struct Attachment {
    key: String,
    /// The draft as this tab last saw it.
    saved: Saved,
    claim: Claim,
}

pub(super) struct Drafts {
    library: Library,
    attachment: Option<Attachment>,
    /// The document as it was opened or saved, if it is kept elsewhere and so needs no draft.
    kept: Option<Document>,
    /// The document when it was last stored, or found to need no storing.
    seen: Document,
}

impl Drafts {
    /// Starts from a `document` that is kept elsewhere: in a link, or as a saved scenario.
    pub(super) fn new(library: Library, document: Document) -> Self {
        Self { library, attachment: None, kept: Some(document.clone()), seen: document }
    }

    /// Starts from `document`, which is the work that is `saved` under `key`.
    pub(super) fn continuing(
        library: Library,
        document: Document,
        key: String,
        saved: Saved,
    ) -> Self {
        let fresh = Self::new(library, document);
        match saved.state {
            SaveState::Saved | SaveState::OpenDraft => fresh,
            SaveState::Draft => Self {
                attachment: Some(Attachment { key, saved, claim: Claim::Heir }),
                kept: None,
                ..fresh
            },
        }
    }

    /// Brings the draft into step with `document`.
    pub(super) fn store(&mut self, document: &Document) -> Result<(), StorageError> {
        if !self.has_seen(document) {
            self.store_new_work(document)?;
        } else if *document != self.seen
            && let Some((key, stored)) = self.own()
        {
            // Looking at another view does not make the work newer.
            self.library.write(&key, &Saved { document: document.clone(), ..stored })?;
        }
        self.seen.clone_from(document);
        Ok(())
    }

    /// Whether the work of `document` is stored, or was found to need no storing.
    pub(super) fn has_seen(&self, document: &Document) -> bool {
        document.is_same_work(&self.seen)
    }

    fn store_new_work(&mut self, document: &Document) -> Result<(), StorageError> {
        let own = self.own().map(|(key, _)| key);
        let twin = self.library.readable().find(|(_, saved)| saved.document.is_same_work(document));
        if twin.is_none() && !self.kept.as_ref().is_some_and(|kept| kept.is_same_work(document)) {
            let key = own.unwrap_or_else(|| Collection::Drafts.new_key());
            return self.attach(
                key,
                stamped(document.clone(), SaveState::OpenDraft),
                Claim::Author,
            );
        }
        self.attachment = None;
        own.inspect(|key| self.library.remove(key));
        match twin {
            Some((key, Saved { document, state, .. })) if state != SaveState::Saved => {
                self.attach(key, stamped(document, state), Claim::Twin)
            }
            _ => Ok(()),
        }
    }

    /// Lets other tabs go on with the draft. This one has moved on, or is closing.
    pub(super) fn release(&mut self) {
        if let Some((key, stored @ Saved { state: SaveState::OpenDraft, .. })) = self.own() {
            // If this fails, the next tab starts a draft of its own, and nothing is lost.
            _ = self.attach(key, Saved { state: SaveState::Draft, ..stored }, Claim::Heir);
        }
    }

    /// Leaves the draft as it is, so that the next change starts another.
    pub(super) fn set_aside(&mut self) {
        self.release();
        self.attachment = None;
    }

    /// Stores this tab's work again if another tab has gone on from the draft that held it.
    pub(super) fn recover(&mut self) -> Result<(), StorageError> {
        let overwritten = |attachment: &mut Attachment| {
            let stored = self.library.item(&attachment.key).and_then(|item| item.content.ok());
            stored.is_some_and(|stored| !stored.document.is_same_work(&attachment.saved.document))
        };
        let Some(Attachment { saved, .. }) = self.attachment.take_if(overwritten) else {
            return Ok(());
        };
        if let Some((key, twin)) =
            self.library.readable().find(|(_, other)| other.document.is_same_work(&saved.document))
        {
            self.attach(key, twin, Claim::Twin)
        } else {
            let saved = Saved { state: SaveState::OpenDraft, ..saved };
            self.attach(Collection::Drafts.new_key(), saved, Claim::Author)
        }
    }

    fn attach(&mut self, key: String, saved: Saved, claim: Claim) -> Result<(), StorageError> {
        self.library.write(&key, &saved)?;
        self.attachment = Some(Attachment { key, saved, claim });
        Ok(())
    }

    /// The key and the content of this tab's draft, if it is still there and the tab may write over it.
    pub(super) fn own(&self) -> Option<(String, Saved)> {
        let Attachment { key, saved, claim } = self.attachment.as_ref()?;
        let stored = self.library.item(key)?.content.ok()?;
        let may_write = match claim {
            Claim::Author => true,
            Claim::Heir => stored.state == SaveState::Draft,
            Claim::Twin => false,
        };
        (may_write && stored.document.is_same_work(&saved.document)).then(|| (key.clone(), stored))
    }
}

/// Removes each closed draft whose work a newer draft also holds.
pub(super) fn remove_repeats(library: Library) {
    let drafts: Vec<(String, Saved)> =
        library.readable().filter(|(_, saved)| saved.state != SaveState::Saved).collect();
    for (index, (key, draft)) in drafts.iter().enumerate() {
        let repeats = |(_, newer): &(String, Saved)| newer.document.is_same_work(&draft.document);
        if draft.state == SaveState::Draft && drafts[..index].iter().any(repeats) {
            library.remove(key);
        }
    }
}
