//! Reads files into a table. Only a window of each one's text is in memory.

use alloc::string::String;
use alloc::{boxed::Box, format, vec::Vec};

use super::Table;
use super::delimited::Delimited;
use super::frames::{Frame, is_frame};
use super::json::Json;
use super::rows::Rows;
use crate::fleet::ReadError;
use crate::fleet::files::{MAX_FILE_BYTES, Source, Text};
use crate::pace::{Pace, pause};
use crate::units::format::quoted;

/// The text that is kept ahead of the row that is read. No row may be longer, and a frame of JSON fits.
const AHEAD: usize = 11_000_000;
/// The text that is read between two moves of the window.
const STRIDE: usize = 4_000_000;
/// The text between two pauses: about a millisecond's worth.
const SLICE: usize = 1 << 16;

/// What a table is wanted for.
#[derive(Clone, Copy)]
pub(crate) struct Expecting {
    /// Whether a cell looks like the name of one of its columns.
    pub(crate) is_heading: fn(&str) -> bool,
    /// Refuses a file that starts with this text, if it is something else.
    pub(crate) screen: fn(&str) -> Result<(), ReadError>,
}

impl Table {
    /// Reads `sources`, which hold the rows of one table between them.
    pub(crate) async fn read(
        sources: &[&dyn Source],
        expecting: Expecting,
        pace: &Pace,
    ) -> Result<Self, ReadError> {
        let mut table = Self::default();
        let mut allowed = MAX_FILE_BYTES;
        for (index, &source) in sources.iter().enumerate() {
            let pace = pace.part(index, sources.len());
            let part = read_file(source, expecting, &mut allowed, &pace).await;
            part.and_then(|part| table.join(part)).map_err(|error| match sources {
                [_] => error,
                _ => ReadError(format!("In {}: {error}", quoted(source.name()))),
            })?;
        }
        if table.row_count() == 0 {
            let skipped: Vec<String> =
                table.skipped.lines().map(|line| format!(" {line}.")).collect();
            return Err(ReadError(format!("The file holds no rows of data.{}", skipped.concat())));
        }
        Ok(table)
    }
}

/// Reads `source`, and takes its size from the bytes that are still `allowed`.
async fn read_file(
    source: &dyn Source,
    expecting: Expecting,
    allowed: &mut u64,
    pace: &Pace,
) -> Result<Table, ReadError> {
    let mut text = Text::open(source, MAX_FILE_BYTES).await?;
    let mut window = String::new();
    text.fill(&mut window, AHEAD).await?;
    (expecting.screen)(&window)?;
    let mut table = Table::default();
    table.remarks.extend(text.contents.remark.take());
    let mut rows: Box<dyn Rows> = match Json::detect(&window) {
        Some(_) if is_frame(&window) => Box::new(Frame),
        Some(json) => Box::new(json),
        None => Box::new(Delimited::new(&window, expecting.is_heading, &mut table)),
    };
    let mut read = 0;
    let mut paused_at = 0;
    loop {
        if !text.has_ended && window.len() - read < AHEAD {
            window.drain(..read);
            (read, paused_at) = (0, 0);
            text.fill(&mut window, AHEAD + STRIDE).await?;
        }
        if text.decoded > *allowed {
            return Err(ReadError(format!(
                "The files have more than {} MB together, which is the limit.",
                MAX_FILE_BYTES / 1_000_000
            )));
        }
        let length = rows.read(&window[read..], &mut table)?;
        if !text.has_ended && length.is_none_or(|length| read + length == window.len()) {
            return Err(ReadError(format!("A row has more than {} MB.", AHEAD / 1_000_000)));
        }
        let Some(length) = length else { break };
        read += length;
        if read - paused_at > SLICE {
            paused_at = read;
            let unread = (window.len() - read) as f64 / text.decoded as f64;
            pace.reach(text.contents.progress() * (1.0 - unread));
            pause().await;
        }
    }
    *allowed -= text.decoded;
    table.close();
    Ok(table)
}
