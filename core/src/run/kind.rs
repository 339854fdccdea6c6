//! Which reader a file is for.

use super::reading::is_of_a_run;
use crate::fleet::log::LogFile;
use crate::fleet::parts::PartsList;
use crate::fleet::table::decode;

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A trainer's output, or a dashboard's export of it.
    Run,
    /// A fleet's outages.
    Outages,
    /// A parts list.
    Parts,
    /// Scenarios that the page has exported.
    Scenarios,
}

impl FileKind {
    /// The bytes at the start of a file that [`Self::of`] looks at. A trainer's preamble is seldom longer.
    pub const HEAD: usize = 1 << 19;

    /// The kind of the file that starts with `head`, if that is clear.
    pub fn of(head: &[u8]) -> Option<Self> {
        if is_of_a_run(head) {
            return Some(Self::Run);
        }
        let mut text = decode(head.into()).ok()?;
        if head.len() >= Self::HEAD {
            text.truncate(text.rfind('\n').unwrap_or(0));
        }
        if text
            .split_whitespace()
            .take(8)
            .collect::<alloc::string::String>()
            .contains(r#""format":"sparewise""#)
        {
            Some(Self::Scenarios)
        } else if PartsList::read(&text).is_ok() {
            Some(Self::Parts)
        } else {
            LogFile::open(text).is_ok_and(|file| file.has_times()).then_some(Self::Outages)
        }
    }
}
