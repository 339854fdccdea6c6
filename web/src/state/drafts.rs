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
    Resumed,
    /// The tab's edits happened to arrive at it. It is someone else's to change.
    Coincidence,
}

/// The work as it was opened.
enum Origin {
    /// It is kept in a link or as a saved scenario, and needs no draft until it is changed.
    Elsewhere(Document),
    Draft(Saved),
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
    origin: Origin,
    /// The document when it was last stored, or found to need no storing.
    last_stored: Document,
}

impl Drafts {
    /// Starts from a `document` that has just been opened or saved. If a closed draft holds the same
    /// work, edits go on in that one.
    pub(super) fn new(library: Library, document: Document) -> Self {
        let holds_it = |(_, saved): &(String, Saved)| {
            saved.state == SaveState::Draft && saved.document.is_same_work(&document)
        };
        let draft = library.readable().find(holds_it);
        Self {
            library,
            origin: match &draft {
                Some((_, saved)) => Origin::Draft(saved.clone()),
                None => Origin::Elsewhere(document.clone()),
            },
            attachment: draft.map(|(key, saved)| Attachment { key, saved, claim: Claim::Resumed }),
            last_stored: document,
        }
    }

    /// Brings the draft into step with `document`.
    pub(super) fn store(&mut self, document: &Document) -> Result<(), StorageError> {
        if !document.is_same_work(&self.last_stored) {
            self.store_new_work(document)?;
        } else if *document != self.last_stored
            && let Some((key, stored)) = self.own()
        {
            // Looking at another view does not make the work newer.
            self.library.write(&key, &Saved { document: document.clone(), ..stored })?;
        }
        self.last_stored.clone_from(document);
        Ok(())
    }

    /// Whether the work of `document` is in the library, or came from elsewhere unchanged.
    pub(super) fn is_safe(&self, document: &Document) -> bool {
        self.is_kept_elsewhere(document) || self.holder_of(document).is_some()
    }

    fn is_kept_elsewhere(&self, document: &Document) -> bool {
        matches!(&self.origin, Origin::Elsewhere(opened) if opened.is_same_work(document))
    }

    fn holder_of(&self, document: &Document) -> Option<(String, Saved)> {
        self.library.readable().find(|(_, saved)| saved.document.is_same_work(document))
    }

    fn store_new_work(&mut self, document: &Document) -> Result<(), StorageError> {
        let own = self.own().map(|(key, _)| key);
        let twin = self.holder_of(document);
        if twin.is_none() && !self.is_kept_elsewhere(document) {
            let mut draft = stamped(document.clone(), SaveState::OpenDraft);
            // An edit that is taken back does not make the work newer.
            if let Origin::Draft(opened) = &self.origin
                && opened.document.is_same_work(document)
            {
                draft.saved_at = opened.saved_at;
            }
            return self.attach(
                own.unwrap_or_else(|| Collection::Drafts.new_key()),
                draft,
                Claim::Author,
            );
        }
        self.attachment = None;
        own.inspect(|key| self.library.remove(key));
        match twin {
            Some((key, Saved { document, state, .. })) if state != SaveState::Saved => {
                self.attach(key, stamped(document, state), Claim::Coincidence)
            }
            _ => Ok(()),
        }
    }

    /// Lets other tabs go on with the draft. This one has moved on, or is closing.
    pub(super) fn release(&mut self) {
        if let Some((key, stored @ Saved { state: SaveState::OpenDraft, .. })) = self.own() {
            // If this fails, the next tab starts a draft of its own, and nothing is lost.
            _ = self.attach(key, Saved { state: SaveState::Draft, ..stored }, Claim::Resumed);
        }
    }

    /// Leaves the draft as it is, so that the next change starts another.
    pub(super) fn leave(&mut self) {
        self.release();
        self.attachment = None;
    }

    /// Stores this tab's work again if another tab has gone on from the draft that held it.
    pub(super) fn recover(&mut self) -> Result<(), StorageError> {
        let overwritten = |attachment: &mut Attachment| {
            let stored = self.library.saved(&attachment.key);
            stored.is_some_and(|stored| !stored.document.is_same_work(&attachment.saved.document))
        };
        let Some(Attachment { saved, .. }) = self.attachment.take_if(overwritten) else {
            return Ok(());
        };
        if let Some((key, twin)) = self.holder_of(&saved.document) {
            self.attach(key, twin, Claim::Coincidence)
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
        let stored = self.library.saved(key)?;
        let may_write = match claim {
            Claim::Author => true,
            Claim::Resumed => stored.state == SaveState::Draft,
            Claim::Coincidence => false,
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
