//! A table of text, stored compactly.

use alloc::{string::String, vec::Vec};

use super::{Skipped, has_word};
use crate::units::number::DecimalMark;

/// Named columns of trimmed text. All cells share one string, so a table is about its file's size.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// The columns' names.
    pub columns: Vec<String>,
    /// The rows that were left out while reading.
    pub skipped: Skipped,
    /// The delimiter, unless the file was JSON.
    pub(crate) delimiter: Option<u8>,
    text: String,
    cell_ends: Vec<u32>,
    /// For each row, its line in the file and the end of its cells.
    rows: Vec<(u32, u32)>,
}

impl Table {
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

    /// Makes room for all of `text` at once, since growing by doubling would need twice as much.
    pub(super) fn reserve_for(&mut self, text: &str, sample: &str) {
        let rows = sample.lines().count() as f64 * text.len() as f64 / sample.len().max(1) as f64;
        self.text.reserve_exact(text.len());
        self.rows.reserve_exact((rows * 1.05) as usize);
        self.cell_ends.reserve_exact(
            ((rows * 1.05) as usize).saturating_mul(self.columns.len()).min(text.len() / 2),
        );
    }

    pub(super) fn push_row<'a>(&mut self, line: u32, cells: impl Iterator<Item = &'a str>) {
        for cell in cells {
            self.text.push_str(cell);
            self.cell_ends.push(self.text.len() as u32);
        }
        self.rows.push((line, self.cell_ends.len() as u32));
    }
}
