//! CSV, TSV, Slurm's bar-separated output and Markdown tables.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use super::layout::Layout;
use super::records::{Record, Records, tidy};
use super::source::{Source, head};
use super::totals::is_total;
use super::{Reason, Table};
use crate::fleet::ReadError;
use crate::task::Status;
use crate::units::format::whole;

/// A wide series has a column for each unit.
const MAX_COLUMNS: u32 = 20_000;
/// The bytes in which the layout is looked for.
const HEAD: usize = 1 << 19;

pub(super) struct Delimited {
    records: Records,
    header_line: u32,
    overflow: Option<usize>,
    /// Whether a backslash escapes the next character, as in a Markdown table.
    has_escapes: bool,
}

impl Delimited {
    pub(super) fn new(text: &str, is_heading: fn(&str) -> bool, table: &mut Table) -> Self {
        let start = head(text, HEAD);
        let Layout { delimiter, header_line, columns, overflow, .. } =
            Layout::detect(start, is_heading);
        table.columns = columns;
        table.delimiter = Some(delimiter);
        table.reserve_for(text, start);
        let has_escapes =
            delimiter == b'|' && ["|-", "| -", "|:", "| :"].iter().any(|rule| start.contains(rule));
        Self { records: Records::new(delimiter), header_line, overflow, has_escapes }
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
        let width = checked_width(table)?;
        (line - blank_lines..line).for_each(|line| table.skipped.add(Reason::Blank, line, ""));

        let (unescaped, joined);
        let mut cells = cells;
        if self.has_escapes && raw.contains('\\') {
            unescaped = split_escaped(raw);
            cells = unescaped.iter().map(String::as_str).collect();
        }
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
            Some(first) if is_total(first, &cells) => Some(Reason::Total),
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

fn checked_width(table: &Table) -> Result<usize, ReadError> {
    match table.columns.len() {
        0 => Err(ReadError(
            "No columns were found. Separate them with commas, semicolons, tabs or bars; Slurm's commands do that with -P.".into(),
        )),
        width if width > MAX_COLUMNS as usize => Err(ReadError(format!("The file has more than {} columns.", whole(MAX_COLUMNS)))),
        width => Ok(width),
    }
}

/// The cells of a Markdown row, in which `\|` is a bar and `\_` an underscore.
fn split_escaped(row: &str) -> Vec<String> {
    let mut cells = vec![String::new()];
    let mut characters = row.chars().peekable();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && next.is_ascii_punctuation());
        match (character, cells.last_mut()) {
            ('|', _) | (_, None) => cells.push(String::new()),
            (_, Some(cell)) => cell.push(escaped.unwrap_or(character)),
        }
    }
    cells
}
