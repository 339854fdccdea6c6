//! A table of text, stored compactly.

use alloc::{string::String, vec::Vec};

use super::records::parts;
use super::{Skipped, has_word};
use crate::units::format::{printable, quoted};
use crate::units::number::DecimalMark;

/// Stands after each cell. No cell holds a control character.
const SEPARATOR: u8 = 0x1F;
/// The bytes of a block. One long string would need twice its size whenever it grew.
const BLOCK: usize = 1 << 20;
/// The columns of a file with no header are called this, and a number.
pub(super) const UNNAMED: &str = "Column ";

/// Named columns of trimmed text with no control characters. It takes about as much memory as it would as CSV.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// The columns' names.
    pub columns: Vec<String>,
    /// The rows that were left out while reading.
    pub skipped: Skipped,
    /// What else of its files was not read, in sentences.
    pub(crate) remarks: Vec<String>,
    /// The columns that one of its files lacks.
    pub(crate) partial: Vec<usize>,
    /// The delimiter, unless the file was JSON.
    pub(crate) delimiter: Option<u8>,
    blocks: Vec<Block>,
}

/// Some rows that follow one another.
#[derive(Clone, Debug, PartialEq)]
struct Block {
    /// The index of the first.
    first: usize,
    text: String,
    /// For each, its line in its file and the end of its text.
    rows: Vec<(u32, u32)>,
}

impl Table {
    /// The number of rows, without the header.
    pub fn row_count(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.first + block.rows.len())
    }

    /// The block of `row`, and its place there.
    fn find(&self, row: usize) -> (&Block, usize) {
        let block = &self.blocks[self.blocks.partition_point(|block| block.first <= row) - 1];
        (block, row - block.first)
    }

    /// The line of its file on which `row` starts.
    pub fn line(&self, row: usize) -> u32 {
        let (block, place) = self.find(row);
        block.rows[place].0
    }

    /// The cells of `row`, which may end early.
    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> {
        let (block, place) = self.find(row);
        let start = place.checked_sub(1).map_or(0, |before| block.rows[before].1);
        parts(&block.text[start as usize..block.rows[place].1 as usize], SEPARATOR)
    }

    /// The text of a cell. A row that ends early has empty cells.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.cells(row).nth(column).unwrap_or("")
    }

    /// The names of its columns, or of the first few dozen, for a message.
    pub(crate) fn listed_columns(&self) -> String {
        let names = self.columns.iter().filter(|name| !name.is_empty());
        names.take(40).map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
    }

    /// Whether its file named its columns.
    pub(crate) fn has_header(&self) -> bool {
        !self.columns.iter().all(|name| name.starts_with(UNNAMED))
    }

    /// The decimal mark where no number proves one. Spreadsheets write semicolons where the comma is taken.
    pub(crate) fn likely_mark(&self) -> DecimalMark {
        if self.delimiter == Some(b';') { DecimalMark::Comma } else { DecimalMark::Point }
    }

    /// The column called `name`, in any letter case. A nested JSON key may be given by its last part.
    pub fn column_named(&self, name: &str) -> Option<usize> {
        let wanted = name.trim().to_lowercase();
        let names = || self.columns.iter().map(|column| column.to_lowercase());
        let exact = names().position(|name| name == wanted);
        exact.or_else(|| names().position(|name| name.rsplit('.').next() == Some(&wanted)))
    }

    /// The first column that is not `taken` and has one of `wanted` among its words, by order of preference.
    pub(crate) fn column_with(&self, wanted: &str, taken: impl Fn(usize) -> bool) -> Option<usize> {
        let named = |word: &str| {
            (0..self.columns.len())
                .find(|&column| !taken(column) && has_word(&self.columns[column], word))
        };
        wanted.split(' ').find_map(named)
    }

    pub(super) fn push_row(&mut self, line: u32, cells: &[&str]) {
        let length: usize = cells.iter().map(|cell| cell.len() + 1).sum();
        let has_room = |block: &Block| block.text.len() + length <= block.text.capacity();
        if !self.blocks.last().is_some_and(has_room) {
            self.close();
            let text = String::with_capacity(length.max(BLOCK));
            self.blocks.push(Block { first: self.row_count(), text, rows: Vec::new() });
        }
        if let Some(block) = self.blocks.last_mut() {
            for cell in cells {
                block.text.push_str(printable(cell).trim_ascii());
                block.text.push(SEPARATOR.into());
            }
            block.rows.push((line, block.text.len() as u32));
        }
    }

    /// Gives back the room that the last block has left.
    pub(super) fn close(&mut self) {
        if let Some(block) = self.blocks.last_mut() {
            block.text.shrink_to_fit();
            block.rows.shrink_to_fit();
        }
    }

    /// Adds the rows of `other`, which has the same columns.
    pub(super) fn append(&mut self, other: Self) {
        let before = self.row_count();
        let moved = |block: Block| Block { first: before + block.first, ..block };
        self.blocks.extend(other.blocks.into_iter().map(moved));
    }
}
