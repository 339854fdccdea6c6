//! The records of delimited text, and their cells.

use alloc::{vec, vec::Vec};

use csv_core::{ReadRecordResult, ReaderBuilder};

/// Splits text into records. `csv_core` reports no errors, so this looks for stray quotes itself.
pub(super) struct Records {
    parser: csv_core::Reader,
    delimiter: u8,
    next_line: u32,
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

pub(super) struct Record<'a> {
    pub(super) line: u32,
    /// Empty lines just before it.
    pub(super) blank_lines: u32,
    pub(super) raw: &'a str,
    pub(super) cells: Vec<&'a str>,
    /// The bytes that it takes, with those lines and its own ending.
    pub(super) length: usize,
    pub(super) unclosed: bool,
}

fn line_breaks(text: &str) -> u32 {
    let mut count = 0;
    let mut previous = 0;
    for &byte in text.as_bytes() {
        count += u32::from(byte == b'\r' || byte == b'\n' && previous != b'\r');
        previous = byte;
    }
    count
}

/// The first line of `text`, and what follows its ending.
fn split_line(text: &str) -> (&str, &str) {
    let (line, rest) =
        text.split_at(memchr::memchr2(b'\r', b'\n', text.as_bytes()).unwrap_or(text.len()));
    (line, rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or(""))
}

/// The parts of `text` between each `separator`, which is ASCII. For short parts it is far quicker than `str::split`.
pub(super) fn parts(text: &str, separator: u8) -> impl Iterator<Item = &str> {
    let mut start = 0;
    text.as_bytes().split(move |&byte| byte == separator).map(move |bytes| {
        let part = &text[start..start + bytes.len()];
        start += bytes.len() + 1;
        part
    })
}

impl Records {
    pub(super) fn new(delimiter: u8) -> Self {
        let parser = ReaderBuilder::new().delimiter(delimiter).build();
        Self { parser, delimiter, next_line: 1, bytes: vec![0; 1024], ends: vec![0; 32] }
    }

    /// The record that starts `text`.
    pub(super) fn next<'a>(&'a mut self, text: &'a str) -> Option<Record<'a>> {
        let rest = Some(text.trim_start_matches(['\r', '\n'])).filter(|rest| !rest.is_empty())?;
        let blank_lines = line_breaks(&text[..text.len() - rest.len()]);
        let line = self.next_line + blank_lines;
        self.next_line = line + 1;
        let (mut raw, mut after) = split_line(rest);
        // Neither Slurm nor Markdown quotes anything.
        let quotes = match self.delimiter {
            b'|' => 0,
            _ => memchr::memchr_iter(b'"', raw.as_bytes()).count(),
        };
        let is_stray = quotes % 2 == 1 && self.would_swallow_a_row(raw, after);
        let mut unclosed = false;
        let cells = if quotes == usize::from(is_stray) {
            let mut cells = Vec::with_capacity(16);
            cells.extend(parts(raw, self.delimiter));
            cells
        } else {
            let (read, count) = self.unquote(if is_stray { raw } else { rest });
            raw = rest[..read].trim_end_matches(['\r', '\n']);
            after = split_line(&rest[raw.len()..]).1;
            self.next_line += line_breaks(raw);
            let cells = self.unquoted(count)?;
            unclosed = after.is_empty()
                && cells.last().is_some_and(|cell| cell.contains(['\r', '\n']))
                && raw.matches('"').count() % 2 == 1;
            cells
        };
        let length = text.len() - after.len();
        Some(Record { line, blank_lines, raw: raw.trim_end(), cells, length, unclosed })
    }

    /// Whether the cell that `line` leaves open would take in a row from the text `after` it.
    fn would_swallow_a_row(&self, line: &str, mut after: &str) -> bool {
        /// A cell of real text has ended by then, or is plainly text.
        const LINES: usize = 20;
        for _ in 0..LINES {
            let next;
            (next, after) = split_line(after);
            if self.are_both_rows(line, next) {
                return true;
            } else if next.contains('"') {
                break;
            }
        }
        false
    }

    /// Whether the `next` line is a row like this `line`, and so no part of a cell that this one leaves open.
    fn are_both_rows(&self, line: &str, next: &str) -> bool {
        let [own, other] =
            [line, next].map(|line| parts(line, self.delimiter).map(tidy).collect::<Vec<_>>());
        let is_as_wide = own.len() == other.len() && own.len() > 2;
        own.iter().zip(&other).any(|(&own, &other)| {
            let are_numbers = [own, other].iter().all(|cell| cell.parse::<f64>().is_ok());
            are_numbers && is_as_wide
                || has_date(own) && has_date(other) && own.len().abs_diff(other.len()) < 4
        })
    }

    /// Parses the record that starts `text`, and gives the bytes that it took and the number of its cells.
    fn unquote(&mut self, text: &str) -> (usize, usize) {
        self.parser.reset();
        let mut read = 0;
        let mut written = 0;
        let mut count = 0;
        loop {
            let (result, input, bytes, ends) = self.parser.read_record(
                &text.as_bytes()[read..],
                &mut self.bytes[written..],
                &mut self.ends[count..],
            );
            read += input;
            written += bytes;
            count += ends;
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputFull => self.bytes.resize(self.bytes.len() * 2, 0),
                ReadRecordResult::OutputEndsFull => self.ends.resize(self.ends.len() * 2, 0),
                ReadRecordResult::Record | ReadRecordResult::End => return (read, count),
            }
        }
    }

    /// The first `count` cells of the record that was last parsed.
    fn unquoted(&self, count: usize) -> Option<Vec<&str>> {
        let ends = &self.ends[..count];
        let all = str::from_utf8(&self.bytes[..ends.last().copied().unwrap_or(0)]).ok()?;
        let mut from = 0;
        ends.iter().map(|&end| all.get(core::mem::replace(&mut from, end)..end)).collect()
    }
}

/// A cell without the padding, Markdown emphasis or stray quotation marks around it.
pub(super) fn tidy(cell: &str) -> &str {
    if cell.starts_with(|c: char| c.is_ascii_alphanumeric())
        && cell.ends_with(|c: char| c.is_ascii_graphic())
    {
        return cell;
    }
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
    ["**", "`", "\""].iter().fold(cell, |cell, mark| {
        cell.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark)).unwrap_or(cell)
    })
}

/// Whether `cell` has the digits of a date or of an epoch time.
pub(super) fn has_date(cell: &str) -> bool {
    let count = |test: fn(&u8) -> bool| cell.bytes().filter(test).count();
    let digits = count(u8::is_ascii_digit);
    digits >= 10 || digits >= 4 && count(|byte| b"-/.".contains(byte)) >= 2
}
