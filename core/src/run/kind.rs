//! Which reader a file is for.

use alloc::string::String;

use super::reading::is_of_a_run;
use crate::fleet::files::{Source, Text};
use crate::fleet::log::LogFile;
use crate::fleet::parts::PartsList;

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
    /// The kind of `source`, if its start makes that clear.
    pub async fn of(source: &dyn Source) -> Option<Self> {
        /// The bytes that are looked at. A trainer's preamble is seldom longer.
        const HEAD: usize = 1 << 19;
        let mut text = String::new();
        Text::open(source, u64::MAX).await.ok()?.fill(&mut text, HEAD).await.ok()?;
        if text.len() > HEAD {
            let cut = text.as_bytes()[..HEAD].iter().rposition(|byte| b"\r\n}".contains(byte));
            text.truncate(cut.map_or(0, |last| last + 1));
        }
        let start: String = text.split_whitespace().take(8).collect();
        if is_of_a_run(text.as_bytes()) {
            Some(Self::Run)
        } else if start.contains(r#""format":"sparewise""#) {
            Some(Self::Scenarios)
        } else if PartsList::read(&text).is_ok() {
            Some(Self::Parts)
        } else {
            LogFile::of_text(&text).is_ok_and(|file| file.has_times()).then_some(Self::Outages)
        }
    }
}
