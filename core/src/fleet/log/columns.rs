//! A sample of each column, by which its role is guessed.

use alloc::{string::String, vec::Vec};

use super::times::{is_open_end, rough_time};
use crate::fleet::table::{Table, listed, words};

/// So many rows are taken from the start, and as many again from all over the rest.
pub(super) const SAMPLE: usize = 120;
/// Only a wide series has more columns than this, and its first few stand for all.
const WIDEST: usize = 200;

/// One column's heading, and some of its cells.
pub(super) struct Column<'a> {
    pub(super) index: usize,
    pub(super) name: &'a str,
    /// The words of its name, which are none if the file has no header.
    pub(super) words: Vec<String>,
    /// From the same rows in every column.
    pub(super) cells: Vec<&'a str>,
    /// Whether it holds dates or epoch times, and placeholders for them.
    pub(super) is_date: bool,
}

/// The columns of `table`.
pub(super) fn sample(table: &Table) -> Vec<Column<'_>> {
    let rows = table.row_count();
    let spread = (SAMPLE..rows).step_by(rows.div_ceil(SAMPLE) | 1);

    let sampled = table.columns.iter().enumerate().take(WIDEST).map(|(index, name)| {
        let words = if table.has_header() { words(name) } else { Vec::new() };
        let cells: Vec<&str> =
            (0..rows.min(SAMPLE)).chain(spread.clone()).map(|row| table.cell(row, index)).collect();
        let ended = || cells.iter().filter(|cell| !is_open_end(cell));
        let is_date =
            2 * ended().filter(|cell| rough_time(cell).is_some()).count() > ended().count();
        Column { index, name, words, cells, is_date }
    });
    sampled.collect()
}

impl<'a> Column<'a> {
    pub(super) fn filled(&self) -> impl Iterator<Item = &'a str> {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    pub(super) fn any(&self, test: fn(&str) -> bool) -> bool {
        self.filled().any(test)
    }

    /// Whether over half of the cells that are not empty pass `test`.
    pub(super) fn mostly(&self, test: fn(&str) -> bool) -> bool {
        2 * self.filled().filter(|cell| test(cell)).count() > self.filled().count()
    }

    /// Each value once, in the order of the rows.
    pub(super) fn values(&self) -> impl Iterator<Item = &'a str> {
        let is_first =
            |&(row, cell): &(usize, &&str)| !cell.is_empty() && !self.cells[..row].contains(cell);
        self.cells.iter().enumerate().filter(is_first).map(|(_, &cell)| cell)
    }

    pub(super) fn distinct(&self) -> usize {
        self.values().count()
    }

    /// Whether its heading has a word of `list`.
    pub(super) fn has(&self, list: &str) -> bool {
        self.words.iter().any(|word| listed(list, word))
    }

    /// Whether its heading, with the words run together, is in `list`.
    pub(super) fn is(&self, list: &str) -> bool {
        listed(list, &self.words.concat())
    }

    /// 100 for a heading with the first word of `list`, one less for each later word, and none for any other.
    pub(super) fn rank(&self, list: &str) -> Option<u32> {
        let place =
            list.split(' ').position(|wanted| self.words.iter().any(|word| word == wanted))?;
        Some(100 - place as u32)
    }

    /// Whether it holds times of day. A duration is written as a time of day is, so the heading must allow it too.
    pub(super) fn is_time_of_day(&self) -> bool {
        let is_clock = |cell: &str| {
            cell.split_once(':')
                .is_some_and(|(hours, _)| hours.parse::<u8>().is_ok_and(|hours| hours < 24))
        };
        let is_length = self
            .has("repair duration elapsed downtime length lasted ttr mttr spent taken wait")
            || self.is("downtime");
        !is_length
            && self.mostly(is_clock)
            && !self.any(|cell| cell.contains(':') && cell.len() > 24)
    }

    /// Whether its dates mostly come before those of `other`, where a missing one is the latest.
    pub(super) fn precedes(&self, other: &Self) -> bool {
        let is_earlier = |(own, other): &(&&str, &&str)| match (rough_time(own), rough_time(other))
        {
            (Some(own), Some(other)) => own <= other,
            (own, _) => own.is_some(),
        };
        2 * self.cells.iter().zip(&other.cells).filter(is_earlier).count() > self.cells.len()
    }

    /// Whether rows that agree in this column always agree in `other`.
    pub(super) fn determines(&self, other: &Self) -> bool {
        self.cells.iter().zip(&other.cells).all(|(own, value)| {
            let first = self.cells.iter().position(|cell| cell == own);
            own.is_empty() || first.is_some_and(|first| other.cells[first] == *value)
        })
    }
}

pub(super) fn is_number(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_ascii_digit()) && cell.parse::<f64>().is_ok()
}

/// Whether `cell` is written as host names are: one word, with letters and digits.
pub(super) fn is_host_name(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_ascii_alphabetic())
        && cell.contains(|c: char| c.is_ascii_digit())
        && !cell.contains([' ', '(', '=', '/'])
}
