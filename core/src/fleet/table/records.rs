//! The records of delimited text, and their cells.

use alloc::{vec, vec::Vec};

use csv_core::{ReadRecordResult, ReaderBuilder};

/// Splits text into records. `csv_core` reports no errors, so this looks for open quotes itself.
pub(super) struct Records {
    parser: csv_core::Reader,
    quoting: bool,
    pub(super) position: usize,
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

impl Records {
    pub(super) fn new(delimiter: u8) -> Self {
        // Neither Slurm nor Markdown quotes anything.
        let quoting = delimiter != b'|';
        let parser = ReaderBuilder::new().delimiter(delimiter).quoting(quoting).build();
        Self { parser, quoting, position: 0, next_line: 1, bytes: vec![0; 1024], ends: vec![0; 32] }
    }

    pub(super) fn next<'a>(&'a mut self, text: &'a str) -> Option<Record<'a>> {
        let start = self.position;
        let mut written = 0;
        let mut count = 0;
        loop {
            let input = text.as_bytes().get(self.position..)?;
            let (result, read, bytes, ends) =
                self.parser.read_record(input, &mut self.bytes[written..], &mut self.ends[count..]);
            self.position += read;
            written += bytes;
            count += ends;
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputFull => self.bytes.resize(self.bytes.len() * 2, 0),
                ReadRecordResult::OutputEndsFull => self.ends.resize(self.ends.len() * 2, 0),
                ReadRecordResult::Record => break,
                ReadRecordResult::End => return None,
            }
        }
        let mut consumed = text.get(start..self.position)?;
        // The parser stops between the two halves of a Windows line ending.
        if text[..start].ends_with('\r') {
            consumed = consumed.strip_prefix('\n').unwrap_or(consumed);
        }
        let raw = consumed.trim_start_matches(['\r', '\n']);
        let blank_lines = line_breaks(&consumed[..consumed.len() - raw.len()]);
        let line = self.next_line + blank_lines;
        self.next_line = line + line_breaks(raw);

        let unquoted = core::str::from_utf8(&self.bytes[..written]).ok()?;
        let mut from = 0;
        let cells: Vec<&str> = self.ends[..count]
            .iter()
            .map(|&end| unquoted.get(core::mem::replace(&mut from, end)..end).unwrap_or(""))
            .collect();
        let runs_to_the_end = self.quoting
            && self.position == text.len()
            && cells.last().is_some_and(|cell| cell.contains(['\r', '\n']));
        let unclosed = runs_to_the_end && raw.matches('"').count() % 2 == 1;
        Some(Record { line, blank_lines, raw: raw.trim_end(), cells, unclosed })
    }
}

/// A cell without the padding, Markdown emphasis or stray quotation marks around it.
pub(super) fn tidy(cell: &str) -> &str {
    if let [first, .., last] = cell.as_bytes()
        && first.is_ascii_alphanumeric()
        && last.is_ascii_alphanumeric()
    {
        return cell;
    }
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
    ["**", "`", "\""].iter().fold(cell, |cell, mark| {
        cell.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark)).unwrap_or(cell)
    })
}
