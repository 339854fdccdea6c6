//! Tables from files as people save them: any common encoding, delimiter or JSON layout.

mod decode;
mod delimited;
mod json;
mod skipped;

use alloc::string::String;
use alloc::{boxed::Box, format, vec, vec::Vec};

pub use decode::{MAX_FILE_BYTES, check_size, decode};
pub use skipped::{Reason, Skipped};

use super::ReadError;
use crate::task::{Status, Task};

const ROWS_PER_STEP: usize = 500;
const MAX_COLUMNS: usize = 200;

/// Named columns of trimmed text. All cells share one string, so a table is about its file's size.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// The columns' names.
    pub columns: Vec<String>,
    /// The rows that were left out while reading.
    pub skipped: Skipped,
    /// The delimiter, unless the file was JSON.
    pub(super) delimiter: Option<u8>,
    text: String,
    cell_ends: Vec<u32>,
    /// For each row, its line in the file and the end of its cells.
    rows: Vec<(u32, u32)>,
}

impl Table {
    /// Reads all of `text` at once. `is_heading` tells the words that mark the header row.
    pub fn read(text: String, is_heading: fn(&str) -> bool) -> Result<Self, ReadError> {
        Reader::new(text, is_heading).finish().take()
    }

    /// The number of rows, without the header.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The line of the file on which `row` starts.
    pub fn line(&self, row: usize) -> u32 {
        self.rows[row].0
    }

    /// The text of a cell. A row that ends early has empty cells.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        let index = row.checked_sub(1).map_or(0, |before| self.rows[before].1 as usize) + column;
        if index >= self.rows[row].1 as usize {
            return "";
        }
        let start = index.checked_sub(1).map_or(0, |before| self.cell_ends[before]);
        &self.text[start as usize..self.cell_ends[index] as usize]
    }

    /// The column called `name`, in any letter case. A nested JSON key may be given by its last part.
    pub fn column_named(&self, name: &str) -> Option<usize> {
        let wanted = name.trim().to_lowercase();
        let find = |matches: &dyn Fn(&str) -> bool| {
            self.columns.iter().position(|column| matches(&column.to_lowercase()))
        };
        find(&|column| column == wanted)
            .or_else(|| find(&|column| column.rsplit('.').next() == Some(&wanted)))
    }

    /// The first column that is not `taken` and has one of `wanted` among its words, by order of preference.
    pub(super) fn column_with(&self, wanted: &str, taken: &dyn Fn(usize) -> bool) -> Option<usize> {
        let named = |word: &str| {
            (0..self.columns.len())
                .find(|&column| !taken(column) && has_word(&self.columns[column], word))
        };
        wanted.split(' ').find_map(named)
    }

    fn push_row<'a>(&mut self, line: u32, cells: impl Iterator<Item = &'a str>) {
        for cell in cells {
            self.text.push_str(cell);
            self.cell_ends.push(self.text.len() as u32);
        }
        self.rows.push((line, self.cell_ends.len() as u32));
    }
}

/// The lower-case words of a heading, which may be in `snake_case` or `camelCase`.
pub(super) fn words(heading: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut after_lower = false;
    for c in heading.chars() {
        if !c.is_alphanumeric() || after_lower && c.is_ascii_uppercase() {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| c.is_alphanumeric()) {
            word.push(c.to_ascii_lowercase());
        }
        after_lower = c.is_ascii_lowercase();
    }
    words.retain(|word| !word.is_empty());
    words
}

/// Whether `heading` has any of the words in `wanted`, which are separated by spaces.
pub(super) fn has_word(heading: &str, wanted: &str) -> bool {
    words(heading).iter().any(|word| wanted.split(' ').any(|other| other == word))
}

/// A format, and how far into the text it has read.
trait Source {
    /// Adds the next row, if there is one.
    fn read_row(&mut self, text: &str, table: &mut Table) -> Result<Status, ReadError>;

    /// The bytes read so far.
    fn position(&self) -> usize;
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
            Some(json) => Box::new(json),
            None => Box::new(delimited::Delimited::new(&text, is_heading, &mut table)),
        };
        Self { text, source, table: Ok(table) }
    }

    /// Takes the table out of a reader that is done.
    pub fn take(&mut self) -> Result<Table, ReadError> {
        self.text = String::new();
        match core::mem::replace(&mut self.table, Ok(Table::default()))? {
            table if table.rows.is_empty() => {
                let skipped = table
                    .skipped
                    .lines()
                    .map(|line| format!(" {line}."))
                    .collect::<Vec<_>>()
                    .concat();
                Err(ReadError(format!("The file holds no rows of data.{skipped}")))
            }
            table => Ok(table),
        }
    }
}

impl Task for Reader {
    fn step(&mut self) -> Status {
        for _ in 0..ROWS_PER_STEP {
            let Ok(table) = &mut self.table else { return Status::Done };
            match self.source.read_row(&self.text, table) {
                _ if table.columns.len() > MAX_COLUMNS => {
                    self.table =
                        Err(ReadError(format!("The file has more than {MAX_COLUMNS} columns.")));
                }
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
