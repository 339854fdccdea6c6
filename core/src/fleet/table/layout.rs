//! Finds the delimiter and the header of delimited text.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use super::cells::UNNAMED;
use super::listed;
use super::records::{Record, Records, has_date, tidy};
use crate::units::format::printable;

/// In order of preference, for files that two of them fit equally well.
const DELIMITERS: [u8; 4] = *b"\t|;,";
/// The records that are looked at.
const SAMPLE: usize = 40;

/// How a file's cells are laid out.
#[derive(Default)]
pub(crate) struct Layout {
    pub(crate) delimiter: u8,
    /// The line of the header, or zero if there is none.
    pub(crate) header_line: u32,
    pub(crate) columns: Vec<String>,
    /// The free-text column that takes up surplus cells, where nothing is quoted.
    pub(super) overflow: Option<usize>,
    /// One more than the header's known words, or zero if there is no header.
    headings: usize,
    /// Records with as many cells as there are columns.
    matching: usize,
}

struct Sampled {
    line: u32,
    cells: Vec<String>,
}

fn has_clock(cell: &str) -> bool {
    cell.as_bytes()
        .windows(4)
        .any(|four| matches!(four, [b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9']))
}

impl Layout {
    /// The layout of the file that starts with `text`. It has no columns if none were found.
    pub(crate) fn detect(text: &str, is_heading: fn(&str) -> bool) -> Self {
        let fits =
            DELIMITERS.iter().rev().map(|&delimiter| Self::with(text, delimiter, is_heading));
        let best = fits.max_by_key(|fit| (fit.headings, fit.matching)).unwrap_or_default();
        if best.columns.is_empty() { Self::of_dates(text).unwrap_or(best) } else { best }
    }

    fn with(text: &str, delimiter: u8, is_heading: fn(&str) -> bool) -> Self {
        let mut records = Records::new(delimiter);
        let mut rows = Vec::new();
        let mut rest = text;
        while let Some(Record { line, cells, length, .. }) =
            records.next(rest).filter(|_| rows.len() < SAMPLE)
        {
            let cells = cells.into_iter().map(|cell| printable(tidy(cell)).into()).collect();
            rows.push(Sampled { line, cells });
            rest = &rest[length..];
        }
        let headings = |row: &Sampled| 1 + row.cells.iter().filter(|cell| is_heading(cell)).count();
        let header = rows.iter().rev().filter(|row| row.filled() > 1 && row.could_be_header());
        let mut layout = match header.max_by_key(|row| (headings(row), row.filled())) {
            Some(row) => Self {
                header_line: row.line,
                columns: row.cells.clone(),
                headings: headings(row),
                ..Self::default()
            },
            None => Self::without_header(&rows),
        };
        layout.delimiter = delimiter;
        layout.matching = rows.iter().filter(|row| row.cells.len() == layout.columns.len()).count();
        layout.overflow = (delimiter == b'|').then(|| layout.free_text(&rows)).flatten();
        layout
    }

    /// Numbered columns, unless the line above the rows has as many words, set apart by spaces.
    fn without_header(rows: &[Sampled]) -> Self {
        let Some(first) = rows.iter().position(|row| row.filled() > 1) else {
            return Self::default();
        };
        let as_wide = |width: usize| rows.iter().filter(|row| row.cells.len() == width).count();
        let widths = rows.iter().filter(|row| row.filled() > 1).map(|row| row.cells.len());
        let width = widths.max_by_key(|&width| (as_wide(width), usize::MAX - width)).unwrap_or(0);
        let spaced = rows[..first].last().map(|row| Sampled {
            line: row.line,
            cells: row.cells.concat().split_whitespace().map(String::from).collect(),
        });
        match spaced
            .filter(|row| row.cells.len() == width && row.could_be_header() && row.cells[0] != "#")
        {
            Some(Sampled { line, cells }) => {
                Self { header_line: line, columns: cells, ..Self::default() }
            }
            None => Self {
                columns: (1..=width).map(|number| format!("{UNNAMED}{number}")).collect(),
                ..Self::default()
            },
        }
    }

    /// A single column of dates, with or without a heading.
    fn of_dates(text: &str) -> Option<Self> {
        let is_date = |line: &str| {
            line.starts_with(|c: char| c.is_ascii_digit()) && line.len() <= 36 && has_date(line)
        };
        let first = text.lines().take(SAMPLE).position(|line| is_date(tidy(line)))?;
        let heading =
            first.checked_sub(1).and_then(|above| text.lines().nth(above)).map_or("Column 1", tidy);
        Some(Self {
            delimiter: b'\t',
            header_line: first as u32,
            columns: vec![printable(heading).into()],
            ..Self::default()
        })
    }

    /// The column of reasons: the one that is called so or, with no header, has the most spaces outside dates.
    fn free_text(&self, rows: &[Sampled]) -> Option<usize> {
        if self.header_line > 0 {
            return self.columns.iter().position(|name| listed("reason jobname", name));
        }
        let spaces = |column: usize| {
            let cells = rows.iter().filter_map(|row| row.cells.get(column));
            cells
                .filter(|cell| {
                    cell.contains(' ') && !cell.starts_with(|c: char| c.is_ascii_digit())
                })
                .count()
        };
        (0..self.columns.len())
            .rev()
            .max_by_key(|&column| spaces(column))
            .filter(|&column| spaces(column) > 0)
    }
}

impl Sampled {
    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// A header has no cell that starts with a digit, as times and amounts do, unless it heads series by their addresses.
    fn could_be_header(&self) -> bool {
        listed("time timestamp", &self.cells[0])
            || !self.cells.iter().any(|cell| {
                cell.starts_with(|c: char| c.is_ascii_digit()) || has_date(cell) || has_clock(cell)
            })
    }
}
