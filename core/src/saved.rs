//! Saved scenarios: the JSON of exported files and of each entry in local storage.
//!
//! A scenario is stored as its link, so stored data lasts exactly as long as links do.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::fmt;

use serde_json::{Value, json};

use crate::document::Document;
use crate::units::format::whole;

/// The largest file that is imported, in bytes.
pub const MAX_IMPORT_BYTES: u32 = 5_000_000;
/// The most characters in a note.
pub const MAX_NOTE_CHARS: usize = 4000;

const FORMAT: &str = "sparewise";
const VERSION: u64 = 1;

/// Why stored text cannot be opened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StoredError {
    /// It is larger than [`MAX_IMPORT_BYTES`].
    TooLarge,
    /// A later release wrote it, in this version of the format.
    Newer(u64),
    /// It is not what Sparewise writes.
    Damaged(String),
}

impl fmt::Display for StoredError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => write!(
                f,
                "It is larger than the limit of {} MB.",
                whole(MAX_IMPORT_BYTES / 1_000_000)
            ),
            Self::Newer(version) => write!(
                f,
                "A newer release wrote it, in format {version}; this one reads format {VERSION}."
            ),
            Self::Damaged(cause) => {
                write!(f, "It cannot be read: {}.", cause.trim_end_matches('.'))
            }
        }
    }
}

impl core::error::Error for StoredError {}

/// Whether a scenario was saved by the user, or by the page on their behalf.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SaveState {
    /// The user saved it.
    Saved,
    /// It is unsaved work.
    Draft,
    /// It is unsaved work that a tab still has open. No other tab may write over it.
    OpenDraft,
}

impl SaveState {
    /// The value of an entry's `draft` key, which a saved scenario lacks.
    fn word(self) -> Option<&'static str> {
        match self {
            Self::Saved => None,
            Self::Draft => Some("closed"),
            Self::OpenDraft => Some("open"),
        }
    }
}

/// A document that is kept. Its name is its scenario's.
#[derive(Clone, Debug, PartialEq)]
pub struct Saved {
    /// The scenario, its views and its note.
    pub document: Document,
    /// When it was saved, in milliseconds since 1970.
    pub saved_at: f64,
    /// Who saved it.
    pub state: SaveState,
}

/// The JSON of any number of saved scenarios.
pub fn write(scenarios: &[Saved]) -> String {
    let entry = |Saved { document, saved_at, state }: &Saved| {
        let mut entry = json!({
            "link": document.to_link(),
            "name": document.scenario.name(),
            "note": document.note,
            "saved_at": *saved_at as u64,
        });
        if let Some(word) = state.word() {
            entry["draft"] = word.into();
        }
        entry
    };
    let entries: Vec<Value> = scenarios.iter().map(entry).collect();
    json!({ "format": FORMAT, "scenarios": entries, "version": VERSION }).to_string()
}

/// Reads what [`write()`] wrote. One damaged scenario does not keep the others from opening.
pub fn read(text: &str) -> Result<Vec<Result<Saved, StoredError>>, StoredError> {
    if text.len() > MAX_IMPORT_BYTES as usize {
        return Err(StoredError::TooLarge);
    }
    let file: Value = serde_json::from_str(text)
        .map_err(|error| StoredError::Damaged(format!("it is not JSON ({error})")))?;
    match (file["format"].as_str(), file["version"].as_u64(), file["scenarios"].as_array()) {
        (Some(FORMAT), Some(version), _) if version > VERSION => Err(StoredError::Newer(version)),
        (Some(FORMAT), Some(VERSION), Some(entries)) => {
            Ok(entries.iter().map(read_entry).collect())
        }
        _ => Err(StoredError::Damaged("it is not a file of Sparewise scenarios".into())),
    }
}

fn read_entry(entry: &Value) -> Result<Saved, StoredError> {
    let link = entry["link"]
        .as_str()
        .ok_or_else(|| StoredError::Damaged("a scenario has no link".into()))?;
    let (mut document, mut problems) = Document::from_link(link);
    problems
        .extend(entry["name"].as_str().and_then(|name| document.scenario.set("name", name).err()));
    document.note = entry["note"].as_str().unwrap_or("").into();
    let mut drafts = [SaveState::Draft, SaveState::OpenDraft].into_iter();
    match problems.first() {
        Some(problem) => Err(StoredError::Damaged(problem.to_string())),
        None => Ok(Saved {
            document,
            state: drafts
                .find(|state| state.word() == entry["draft"].as_str())
                .unwrap_or(SaveState::Saved),
            saved_at: entry["saved_at"].as_u64().unwrap_or(0) as f64,
        }),
    }
}
