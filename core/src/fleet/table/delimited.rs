//! CSV, TSV, Slurm's bar-separated output and Markdown tables.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use super::layout::Layout;
use super::records::{Record, Records, has_date, tidy};
use super::rows::{Rows, head};
use super::totals::is_total;
use super::{Reason, Table};
use crate::fleet::ReadError;
use crate::units::format::whole;

/// A wide series has a column for each unit.
const MAX_COLUMNS: u32 = 20_000;
/// The bytes in which the layout is looked for.
const HEAD: usize = 1 << 19;

pub(super) struct Delimited {
    records: Records,
    header_line: u32,
    overflow: Option<usize>,
    splitting: Splitting,
}

/// How a record's cells are told apart.
enum Splitting {
    /// By its delimiter, with quotes as in CSV.
    Plain,
    /// By bars that no backslash escapes.
    Markdown,
    /// By a delimiter of the user's own, as from `sacct --delimiter`.
    Own(String),
}

impl Delimited {
    pub(super) fn new(text: &str, is_heading: fn(&str) -> bool, table: &mut Table) -> Self {
        let start = head(text, HEAD);
        let own = own_delimiter(start);
        let barred = own.map(|own| start.replace(own, "|"));
        let Layout { delimiter, header_line, columns, overflow, .. } =
            Layout::detect(barred.as_deref().unwrap_or(start), is_heading);
        table.columns = columns;
        table.delimiter = Some(delimiter);
        let has_rule = || ["|-", "| -", "|:", "| :"].iter().any(|rule| start.contains(rule));
        let splitting = match own {
            Some(own) => Splitting::Own(own.into()),
            None if delimiter == b'|' && has_rule() => Splitting::Markdown,
            None => Splitting::Plain,
        };
        Self { records: Records::new(delimiter), header_line, overflow, splitting }
    }
}

/// The marks that stand between all the words of the first line and are in the second, unless they are a usual delimiter.
fn own_delimiter(text: &str) -> Option<&str> {
    let mut lines = text.lines();
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let gaps: Vec<&str> = lines.next()?.split(is_in_word).filter(|gap| !gap.is_empty()).collect();
    let &gap = gaps.first()?;
    let is_usual =
        gap.contains([' ', '"']) || gap.len() == 1 && gap.contains([',', ';', '|', '\t', '-', '.']);
    (!is_usual
        && gaps.len() > 1
        && gaps.iter().all(|&other| other == gap)
        && lines.next()?.contains(gap))
    .then_some(gap)
}

impl Rows for Delimited {
    fn read(&mut self, text: &str, table: &mut Table) -> Result<Option<usize>, ReadError> {
        let Some(Record { line, blank_lines, raw, cells, length, unclosed }) =
            self.records.next(text)
        else {
            return Ok(None);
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
        match &self.splitting {
            Splitting::Markdown if raw.contains('\\') => {
                unescaped = split_escaped(raw);
                cells = unescaped.iter().map(String::as_str).collect();
            }
            Splitting::Own(delimiter) => cells = raw.split(delimiter.as_str()).collect(),
            Splitting::Plain | Splitting::Markdown => {}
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
            _ if line == self.header_line || is_rule => return Ok(Some(length)),
            _ if line < self.header_line => Some(Reason::AboveHeader),
            Some(first)
                if first.starts_with("# ") || cells.len() == 1 && first.starts_with('#') =>
            {
                Some(Reason::Comment)
            }
            Some(first) if is_total(first, &cells) => Some(Reason::Total),
            Some(first)
                if cells.len() == 1 && width > 1 && table.row_count() == 0 && !has_date(first) =>
            {
                Some(Reason::Title)
            }
            _ if cells.iter().eq(&table.columns) => Some(Reason::RepeatedHeader),
            _ if cells.iter().skip(width).any(|cell| !cell.is_empty()) => Some(Reason::Ragged),
            _ if cells.len() != width && raw.contains('\n') => Some(Reason::Ragged),
            _ => None,
        };
        match reason {
            Some(reason) => table.skipped.add(reason, line, raw),
            None => table.push_row(line, &cells[..width.min(cells.len())]),
        }
        Ok(Some(length))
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
