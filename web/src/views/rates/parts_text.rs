//! The text of the parts list. It outlives the view, and is never stored or put in a link.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::units::format::quoted;

use crate::state::Notices;

const SAMPLE: &str = include_str!("../../../../samples/parts.csv");
/// A text box grows slow with more.
pub(super) const MAX_PARTS_BYTES: f64 = 0.4e6;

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
    pub(super) fn load(self, name: &str, content: Result<String, String>, notices: Notices) {
        let replace = |content: String| {
            let before = std::mem::replace(&mut *self.text.write(), content);
            let undo = Arc::new(move || self.text.set(before.clone()));
            notices.offer(format!("{} has replaced the parts list.", quoted(name)), "Undo", undo);
        };
        self.file_error.set(content.map(replace).err().unwrap_or_default());
    }
}
