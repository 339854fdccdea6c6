//! CSV, TSV, Slurm's bar-separated output and Markdown tables.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};

use csv_core::{ReadRecordResult, ReaderBuilder};

use super::source::Source;
use super::{Reason, Table};
use crate::fleet::ReadError;
use crate::task::Status;

/// In order of preference, for files that two of them fit equally well.
const DELIMITERS: [u8; 4] = *b"\t|;,";
/// The records in which the delimiter and the header are looked for.
const SAMPLE: usize = 40;

/// Splits text into records. `csv_core` reports no errors, so this looks for open quotes itself.
struct Records {
    parser: csv_core::Reader,
    quoting: bool,
    position: usize,
    next_line: u32,
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

struct Record<'a> {
    line: u32,
    /// Empty lines just before it.
    blank_lines: u32,
    raw: &'a str,
    cells: Vec<&'a str>,
    unclosed: bool,
}

fn line_breaks(text: &str) -> u32 {
    let bytes = text.as_bytes();
    (0..bytes.len())
        .filter(|&at| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        .count() as u32
}

impl Records {
    fn new(delimiter: u8) -> Self {
        // Neither Slurm nor Markdown quotes anything.
        let quoting = delimiter != b'|';
        let parser = ReaderBuilder::new().delimiter(delimiter).quoting(quoting).build();
        Self { parser, quoting, position: 0, next_line: 1, bytes: vec![0; 1024], ends: vec![0; 32] }
    }

    fn next<'a>(&'a mut self, text: &'a str) -> Option<Record<'a>> {
        let (start, mut written, mut count) = (self.position, 0, 0);
        loop {
            let input = text.as_bytes().get(self.position..)?;
            let (result, read, bytes, ends) =
                self.parser.read_record(input, &mut self.bytes[written..], &mut self.ends[count..]);
            (self.position, written, count) = (self.position + read, written + bytes, count + ends);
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
fn tidy(cell: &str) -> &str {
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
    ["**", "`", "\""].iter().fold(cell, |cell, mark| {
        cell.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark)).unwrap_or(cell)
    })
}

/// How well a delimiter fits the start of a file, and where that puts the header.
#[derive(Default)]
struct Fit {
    headings: usize,
    /// Records with as many cells as the header.
    matching: usize,
    header_line: u32,
    columns: Vec<String>,
}

impl Fit {
    fn new(text: &str, delimiter: u8, is_heading: fn(&str) -> bool) -> Self {
        let (mut records, mut fit, mut best) = (Records::new(delimiter), Self::default(), (0, 0));
        let start = &text
            [..(0..=text.len().min(1 << 16)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)];
        for _ in 0..SAMPLE {
            let Some(Record { line, cells, .. }) = records.next(start) else { break };
            let cells: Vec<&str> = cells.into_iter().map(tidy).collect();
            let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
            // A header has no cell that starts with a digit, as times and amounts do.
            let has_data = cells.iter().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
            let headings =
                if has_data { 0 } else { 1 + cells.iter().filter(|cell| is_heading(cell)).count() };
            if filled > 1 && (headings, filled) > best && (headings > 0 || best.1 == 0) {
                best = (headings, filled);
                let name = |(index, cell): (usize, &&str)| {
                    if has_data { format!("Column {}", index + 1) } else { (*cell).to_string() }
                };
                let columns = cells.iter().enumerate().map(name).collect();
                fit = Self {
                    headings,
                    matching: 0,
                    header_line: if has_data { 0 } else { line },
                    columns,
                };
            }
            fit.matching += usize::from(cells.len() == fit.columns.len());
        }
        fit
    }
}

pub(super) struct Delimited {
    records: Records,
    /// The line of the header, or zero if there is none.
    header_line: u32,
    /// The free-text column that takes up surplus cells, where nothing is quoted.
    overflow: Option<usize>,
}

impl Delimited {
    pub(super) fn new(text: &str, is_heading: fn(&str) -> bool, table: &mut Table) -> Self {
        let fits = DELIMITERS
            .iter()
            .rev()
            .map(|&delimiter| (delimiter, Fit::new(text, delimiter, is_heading)));
        let (delimiter, fit) =
            fits.max_by_key(|(_, fit)| (fit.headings, fit.matching)).unwrap_or_default();
        (table.columns, table.delimiter) = (fit.columns, Some(delimiter));
        let overflow = table.column_named("reason").filter(|_| delimiter == b'|');
        Self { records: Records::new(delimiter), header_line: fit.header_line, overflow }
    }
}

impl Source for Delimited {
    fn read_row(&mut self, text: &str, table: &mut Table) -> Result<Status, ReadError> {
        let Some(Record { line, blank_lines, raw, cells, unclosed }) = self.records.next(text)
        else {
            return Ok(Status::Done);
        };
        if unclosed {
            return Err(ReadError(format!(
                "A quotation mark in the row at line {line} is never closed."
            )));
        }
        let width = table.columns.len();
        if width == 0 {
            return Err(ReadError(
                "No columns were found. Separate them with commas, semicolons, tabs or bars."
                    .into(),
            ));
        }
        (line - blank_lines..line).for_each(|line| table.skipped.add(Reason::Blank, line, ""));

        let joined;
        let mut cells = cells;
        if let Some(column) = self.overflow.filter(|_| cells.len() > width) {
            let surplus = column..=column + cells.len() - width;
            joined = cells[surplus.clone()].join("|");
            cells.splice(surplus, [joined.as_str()]);
        }
        for cell in &mut cells {
            *cell = tidy(cell);
        }
        let is_rule = raw.starts_with("```")
            || cells.iter().all(|cell| cell.bytes().all(|byte| b"-:=".contains(&byte)));
        let reason = match cells.iter().find(|cell| !cell.is_empty()) {
            None => Some(Reason::Blank),
            _ if line == self.header_line || is_rule => return Ok(Status::Working),
            _ if line < self.header_line => Some(Reason::AboveHeader),
            Some(first)
                if first.starts_with("# ") || cells.len() == 1 && first.starts_with('#') =>
            {
                Some(Reason::Comment)
            }
            Some(first) if is_total(first) => Some(Reason::Total),
            _ if cells.iter().eq(&table.columns) => Some(Reason::RepeatedHeader),
            _ if cells.iter().skip(width).any(|cell| !cell.is_empty()) => Some(Reason::Ragged),
            _ if cells.len() != width && raw.contains('\n') => Some(Reason::Ragged),
            _ => None,
        };
        match reason {
            Some(reason) => table.skipped.add(reason, line, raw),
            None => table.push_row(line, cells.into_iter().take(width)),
        }
        Ok(Status::Working)
    }

    fn position(&self) -> usize {
        self.records.position
    }
}

fn is_total(cell: &str) -> bool {
    let is = |word: &str| {
        ["total", "totals", "subtotal", "sum", "summe", "gesamt"]
            .iter()
            .any(|total| total.eq_ignore_ascii_case(word))
    };
    let mut words = cell.split([' ', ':']).filter(|word| !word.is_empty());
    words.next().is_some_and(is) || words.next_back().is_some_and(is)
}
