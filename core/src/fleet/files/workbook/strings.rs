//! The texts that a workbook's cells share.

use alloc::{string::String, vec::Vec};

use super::xml::{Event, Xml};
use crate::fleet::ReadError;
use crate::fleet::files::zip::Zip;

#[derive(Default)]
pub(super) struct Strings {
    all: String,
    ends: Vec<u32>,
}

/// Gathers the text of a string or a cell from its runs and its value.
#[derive(Default)]
pub(super) struct Gathering {
    is_in_text: bool,
    /// A guide to pronunciation is no part of the text.
    is_in_guide: bool,
}

impl Gathering {
    /// Appends to `text` what `event` adds.
    pub(super) fn add(&mut self, event: Event<'_>, text: &mut String) {
        match event {
            Event::Open("t" | "v") => self.is_in_text = true,
            Event::Close("t" | "v") => self.is_in_text = false,
            Event::Open("rPh") => self.is_in_guide = true,
            Event::Close("rPh") => self.is_in_guide = false,
            Event::Text(part) if self.is_in_text && !self.is_in_guide => text.push_str(part),
            _ => {}
        }
    }
}

impl Strings {
    pub(super) async fn read(zip: &Zip) -> Result<Self, ReadError> {
        let mut strings = Self::default();
        let mut gathering = Gathering::default();
        let add = &mut |event: Event<'_>| match event {
            Event::Close("si") => strings.ends.push(strings.all.len() as u32),
            _ => gathering.add(event, &mut strings.all),
        };
        Xml::read(zip, "xl/sharedStrings.xml", add).await?;
        Ok(strings)
    }

    pub(super) fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        self.all.get(start as usize..end as usize)
    }
}
