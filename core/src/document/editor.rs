//! Changes to a document, as transactions that can be committed, cancelled and undone.

use alloc::collections::VecDeque;
use core::mem;

use super::{Document, PageState};

/// The most steps that can be undone.
const DEPTH: usize = 100;

/// Tells one control's edits from another's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EditId(pub u32);

/// An edit in progress: some typing, or a drag.
#[derive(Clone, Debug)]
struct Transaction {
    id: EditId,
    before: Document,
}

/// A document in the history.
#[derive(Clone, Debug)]
struct Step {
    document: Document,
    lineage: u32,
}

/// A document with its history. At most one edit is open, and any other change commits it.
///
/// ```
/// # use sparewise_core::document::{Document, EditId, Editor};
/// let mut editor = Editor::new(Document::default());
/// let field = EditId(1);
/// for typed in ["2", "20", "200", "2000", "20000"] {
///     _ = editor.preview(field, |document| document.scenario.set("mttr", typed));
/// }
/// // 20,000 h is past the limit, and 2,000 h was only on the way there.
/// assert_eq!(editor.document(), &Document::default());
/// ```
#[derive(Clone, Debug)]
pub struct Editor {
    document: Document,
    lineage: u32,
    open: Option<Transaction>,
    past: VecDeque<Step>,
    future: VecDeque<Step>,
}

impl Editor {
    /// An editor with no history.
    pub fn new(document: Document) -> Self {
        Self { document, lineage: 0, open: None, past: VecDeque::new(), future: VecDeque::new() }
    }

    /// The document, with the open edit as it stands.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// Opens or goes on with the edit `id`. `change` replaces its earlier previews: it gets the
    /// document from before the edit began, and if it fails, that document stands.
    pub fn preview<E>(
        &mut self,
        id: EditId,
        change: impl FnOnce(&mut Document) -> Result<(), E>,
    ) -> Result<(), E> {
        if !self.is_open(id) {
            self.commit_any();
        }
        let open =
            self.open.get_or_insert_with(|| Transaction { id, before: self.document.clone() });
        self.document.clone_from(&open.before);
        change(&mut self.document).inspect_err(|_| self.document.clone_from(&open.before))
    }

    /// Makes the edit `id` one step of undo, if it is open.
    pub fn commit(&mut self, id: EditId) {
        if self.is_open(id) {
            self.commit_any();
        }
    }

    /// Takes the edit `id` back, if it is open. It leaves no trace in the history.
    pub fn cancel(&mut self, id: EditId) {
        if let Some(open) = self.open.take_if(|open| open.id == id) {
            self.document = open.before;
        }
    }

    /// Makes a change that is a step of its own. One that fails leaves the document as it was.
    pub fn apply<E>(
        &mut self,
        change: impl FnOnce(&mut Document) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut changed = self.document.clone();
        change(&mut changed)?;
        self.commit_any();
        let before = mem::replace(&mut self.document, changed);
        self.record(before);
        Ok(())
    }

    /// Puts an unrelated `document` in this one's place, as one step.
    pub fn replace(&mut self, document: Document) {
        self.commit_any();
        let before = mem::replace(&mut self.document, document);
        if before != self.document {
            self.record(before);
            self.lineage += 1;
        }
    }

    /// A number that stays while one document is edited, and changes when a step replaces it with
    /// another, or such a step is undone or redone.
    pub fn lineage(&self) -> u32 {
        self.lineage
    }

    /// Changes where the user is looking, which is not a step.
    pub fn navigate(&mut self, change: impl FnOnce(&mut PageState)) {
        self.commit_any();
        change(&mut self.document.page);
    }

    /// Whether there is a step to undo.
    pub fn can_undo(&self) -> bool {
        self.has_preview() || !self.past.is_empty()
    }

    /// Whether there is a step to redo.
    pub fn can_redo(&self) -> bool {
        !self.has_preview() && !self.future.is_empty()
    }

    /// Takes the last step back. The open view stays open.
    pub fn undo(&mut self) {
        self.commit_any();
        if let Some(earlier) = self.past.pop_front() {
            let left = self.go_to(earlier);
            self.future.push_front(left);
        }
    }

    /// Makes the step that was last undone again. The open view stays open.
    pub fn redo(&mut self) {
        self.commit_any();
        if let Some(later) = self.future.pop_front() {
            let left = self.go_to(later);
            self.past.push_front(left);
        }
    }

    /// Returns the step that was left.
    fn go_to(&mut self, Step { mut document, lineage }: Step) -> Step {
        document.page.view = self.document.page.view;
        Step {
            document: mem::replace(&mut self.document, document),
            lineage: mem::replace(&mut self.lineage, lineage),
        }
    }

    fn is_open(&self, id: EditId) -> bool {
        self.open.as_ref().is_some_and(|open| open.id == id)
    }

    fn has_preview(&self) -> bool {
        self.open.as_ref().is_some_and(|open| open.before != self.document)
    }

    fn commit_any(&mut self) {
        if let Some(open) = self.open.take() {
            self.record(open.before);
        }
    }

    fn record(&mut self, before: Document) {
        if before != self.document {
            self.future.clear();
            self.past.truncate(DEPTH - 1);
            self.past.push_front(Step { document: before, lineage: self.lineage });
        }
    }
}
