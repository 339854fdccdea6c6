//! Detects a file's format, and reads it in slices.

use alloc::string::String;
use alloc::{boxed::Box, format, vec::Vec};

use super::source::Source;
use super::{Table, delimited, frames, json};
use crate::fleet::ReadError;
use crate::task::{Status, Task};

/// About a millisecond's worth.
const ROWS_PER_STEP: usize = 500;
/// A step also ends after so many bytes, since one row can be a whole series.
const BYTES_PER_STEP: usize = 100_000;

impl Table {
    /// Reads all of `text` at once. `is_heading` tells the words that mark the header row.
    pub fn read(text: String, is_heading: fn(&str) -> bool) -> Result<Self, ReadError> {
        Reader::new(text, is_heading).finish().take()
    }
}

/// Reads a table a few hundred rows at a time.
pub struct Reader {
    text: String,
    source: Box<dyn Source + Send + Sync>,
    table: Result<Table, ReadError>,
}

impl Reader {
    /// A reader of `text`, whose format it detects. `is_heading` tells the words that mark the header row.
    pub fn new(text: String, is_heading: fn(&str) -> bool) -> Self {
        let mut table = Table::default();
        let source: Box<dyn Source + Send + Sync> = match json::Json::detect(&text) {
            Some(_) if frames::is_frame(&text) => Box::new(frames::Frame),
            Some(json) => Box::new(json),
            None => Box::new(delimited::Delimited::new(&text, is_heading, &mut table)),
        };
        Self { text, source, table: Ok(table) }
    }

    /// Takes the table out of a reader that is done.
    pub fn take(&mut self) -> Result<Table, ReadError> {
        self.text = String::new();
        match core::mem::replace(&mut self.table, Ok(Table::default()))? {
            table if table.row_count() == 0 => {
                let skipped: Vec<String> =
                    table.skipped.lines().map(|line| format!(" {line}.")).collect();
                Err(ReadError(format!("The file holds no rows of data.{}", skipped.concat())))
            }
            table => Ok(table),
        }
    }
}

impl Task for Reader {
    fn step(&mut self) -> Status {
        let limit = self.source.position() + BYTES_PER_STEP;
        for _ in 0..ROWS_PER_STEP {
            let Ok(table) = &mut self.table else { return Status::Done };
            match self.source.read_row(&self.text, table) {
                Ok(Status::Working) if self.source.position() > limit => break,
                Ok(Status::Working) => {}
                Ok(Status::Done) => return Status::Done,
                Err(error) => self.table = Err(error),
            }
        }
        Status::Working
    }

    fn progress(&self) -> f64 {
        self.source.position() as f64 / self.text.len().max(1) as f64
    }
}
