//! How a file sets its records and their fields apart.

use alloc::{string::String, vec::Vec};

use super::line::{Field, Line, Name};
use super::stamps::Stamps;
use crate::fleet::table::{self, has_word};
use crate::units::number::{self, DecimalMark};

/// The rows that must look like a table's.
const SAMPLE: usize = 20;

pub(super) enum Layout {
    /// Lines of words and numbers. JSON Lines are such.
    Text,
    /// One JSON array, whose items each end with this bracket.
    Json(u8),
    /// Rows of cells.
    Table { delimiter: u8, columns: Vec<String>, mark: DecimalMark },
}

impl Layout {
    /// The layout of the file that starts with `head`.
    pub(super) fn detect(head: &[u8]) -> Self {
        let head = String::from_utf8_lossy(head).replace("\r\n", "\n").replace('\r', "\n");
        let head = head.trim_start_matches('\u{feff}');
        let compact: String = head.split_whitespace().collect();
        let is_lines = head.lines().nth(1).is_some_and(|second| second.starts_with('{'));
        if compact.starts_with("[[") {
            Self::Json(b']')
        } else if compact.starts_with("[{")
            || compact.starts_with('{') && compact.contains("},{") && !is_lines
        {
            Self::Json(b'}')
        } else if compact.starts_with('{') {
            Self::Text
        } else {
            Self::table(head).unwrap_or(Self::Text)
        }
    }

    /// A table, if most rows have two cells that hold nothing but a number or a time.
    fn table(head: &str) -> Option<Self> {
        let table::Layout { delimiter, header_line, columns, .. } =
            table::Layout::detect(head, |heading| {
                has_word(heading, "step steps iteration time timestamp loss")
            });
        let rows = || {
            head.lines()
                .skip(header_line as usize)
                .filter(|row| !row.trim().is_empty())
                .take(SAMPLE)
        };
        let texts = rows()
            .flat_map(|row| cells(row.as_bytes(), delimiter))
            .filter_map(|cell| str::from_utf8(cell).ok());
        let usual = if delimiter == b';' { DecimalMark::Comma } else { DecimalMark::Point };
        let mark = texts
            .filter(|cell| !cell.contains(':'))
            .find_map(number::evident_mark)
            .unwrap_or(usual);
        let table = Self::Table { delimiter, columns, mark };
        let stamps = &mut Stamps::default();
        let tabular = rows().filter(|row| {
            let is_value = |field: &&Field<'_>| {
                field.number().is_some() || field.stamp.is_some() && field.is_only_a_time()
            };
            let mut line = Line::default();
            table.read(row.as_bytes(), stamps, &mut line);
            line.fields.iter().filter(is_value).count() >= 2
        });
        (2 * tabular.count() > rows().count()).then_some(table)
    }

    /// The bytes that end a record.
    pub(super) fn terminators(&self) -> [u8; 2] {
        match *self {
            Self::Json(bracket) => [bracket; 2],
            Self::Text | Self::Table { .. } => [b'\n', b'\r'],
        }
    }

    /// Makes `line` that of `record`.
    pub(super) fn read<'a>(&'a self, record: &'a [u8], stamps: &mut Stamps, line: &mut Line<'a>) {
        let Self::Table { delimiter, columns, mark } = self else {
            return line.read_text(record, stamps);
        };
        let field = |(text, heading): (&'a [u8], &'a String)| {
            let stamp = stamps.in_cell(text);
            (!text.is_empty())
                .then(|| Field::new(Name { word: heading.as_bytes(), nth: 0 }, text, stamp, *mark))
        };
        line.read_cells(cells(record, *delimiter).zip(columns).filter_map(field));
    }
}

/// The cells of `row`, without their padding and quotation marks.
fn cells(row: &[u8], delimiter: u8) -> impl Iterator<Item = &[u8]> {
    let mut is_quoted = false;
    let ends_cell = move |&byte: &u8| {
        is_quoted ^= byte == b'"';
        byte == delimiter && !is_quoted
    };
    row.split(ends_cell).map(|cell| match cell.trim_ascii() {
        [b'"', inner @ .., b'"'] => inner.trim_ascii(),
        cell => cell,
    })
}
