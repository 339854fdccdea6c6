//! The Save dialog: named scenarios, unsaved drafts, and their export and import.

mod deleted;
mod dialog;
mod files;
mod list;
mod rename;

pub(super) use dialog::SaveDialog;
