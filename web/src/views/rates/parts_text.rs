//! The text of the parts list. It outlives the view, and is never stored or put in a link.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::units::format::quoted;

use crate::state::Notices;

const SAMPLE: &str = include_str!("../../../../samples/parts.csv");

/// A file's text and what was chosen in reading it, or why it has none.
pub(super) type Content = Result<(String, Option<String>), String>;

#[derive(Clone, Copy)]
pub(super) struct PartsText {
    pub(super) text: RwSignal<String>,
    /// Why the last file gave no text.
    pub(super) file_error: RwSignal<String>,
}

impl Default for PartsText {
    fn default() -> Self {
        Self { text: RwSignal::new(SAMPLE.into()), file_error: RwSignal::default() }
    }
}

impl PartsText {
    /// Takes the `content` of the file of this `name`, and offers to undo that.
    pub(super) fn load(self, name: &str, content: Content, notices: Notices) {
        let replace = |(content, remark): (String, Option<String>)| {
            let before = std::mem::replace(&mut *self.text.write(), content);
            let undo = Arc::new(move || self.text.set(before.clone()));
            let replaced = format!("{} has replaced the parts list.", quoted(name));
            let notice = remark.map(|remark| format!("{replaced} {remark}")).unwrap_or(replaced);
            notices.offer(notice, "Undo", undo);
        };
        self.file_error.set(content.map(replace).err().unwrap_or_default());
    }
}
