//! A sheet's cells, as tab-separated text whose lines have the numbers of its rows.

use alloc::{string::String, vec::Vec};
use core::iter::repeat_n;

use super::strings::{Gathering, Strings};
use super::styles::Styles;
use super::xml::{Event, Xml};
use crate::fleet::ReadError;
use crate::fleet::files::MAX_FILE_BYTES;
use crate::fleet::files::source::check_size;
use crate::fleet::files::zip::Zip;
use crate::pace::pause;
use crate::task::Status;

/// A sheet's size at most.
const ROWS: usize = 1 << 20;
const COLUMNS: usize = 1 << 14;
/// The text that is gathered before it is handed out.
const PIECE: usize = 1 << 16;

pub struct Sheet {
    xml: Xml,
    writer: Writer,
    status: Status,
}

/// What a cell's value is.
#[derive(Clone, Copy, Default)]
enum Kind {
    #[default]
    Number,
    /// The index of a shared string.
    Shared,
    Flag,
    Text,
}

#[derive(Default)]
struct Cell {
    column: usize,
    kind: Kind,
    style: usize,
}

struct Writer {
    strings: Strings,
    styles: Styles,
    gathering: Gathering,
    cell: Cell,
    value: String,
    /// The lines that have ended, and the tabs in the present one.
    lines: usize,
    tabs: usize,
    text: String,
}

/// Whether the sheet at `path` starts with enough values to be more than a note.
pub(super) fn has_rows(zip: &Zip, path: &str) -> Result<bool, ReadError> {
    let mut values = 0;
    Xml::new(zip.open(path)?).step(&mut |event| {
        values += u32::from(matches!(event, Event::Open("v" | "is")));
    })?;
    Ok(values >= 4)
}

impl Sheet {
    pub(super) fn new(xml: Xml, strings: Strings, styles: Styles) -> Self {
        let writer = Writer {
            strings,
            styles,
            gathering: Gathering::default(),
            cell: Cell::default(),
            value: String::new(),
            lines: 0,
            tabs: 0,
            text: String::new(),
        };
        Self { xml, writer, status: Status::Working }
    }

    /// The next piece, which is empty at the end.
    pub async fn next(&mut self) -> Result<Vec<u8>, ReadError> {
        while self.status == Status::Working && self.writer.text.len() < PIECE {
            self.status = self.xml.step(&mut |event| self.writer.add(event))?;
            pause().await;
        }
        check_size(self.writer.text.len() as u64, MAX_FILE_BYTES)?;
        Ok(core::mem::take(&mut self.writer.text).into_bytes())
    }

    pub fn progress(&self) -> f64 {
        self.xml.packed.progress()
    }
}

impl Writer {
    fn add(&mut self, event: Event<'_>) {
        match event {
            // Cells that share one long text can make a small file unpack to any size.
            _ if self.text.len() as u64 > MAX_FILE_BYTES => {}
            Event::Attribute("row", "r", row) => {
                self.end_lines(row.parse().map_or(0, |row: usize| row.clamp(1, ROWS) - 1));
            }
            Event::Close("row") => self.end_lines(self.lines + 1),
            Event::Attribute("c", "r", reference) => self.cell.column = column_of(reference),
            Event::Attribute("c", "s", style) => self.cell.style = style.parse().unwrap_or(0),
            Event::Attribute("c", "t", "n") => self.cell.kind = Kind::Number,
            Event::Attribute("c", "t", "s") => self.cell.kind = Kind::Shared,
            Event::Attribute("c", "t", "b") => self.cell.kind = Kind::Flag,
            Event::Attribute("c", "t", _) => self.cell.kind = Kind::Text,
            Event::Close("c") => self.end_cell(),
            _ => self.gathering.add(event, &mut self.value),
        }
    }

    fn end_lines(&mut self, lines: usize) {
        self.text.extend(repeat_n('\n', lines.saturating_sub(self.lines)));
        self.lines = self.lines.max(lines);
        self.tabs = 0;
        self.cell = Cell::default();
    }

    fn end_cell(&mut self) {
        let Cell { column, kind, style } = self.cell;
        let number;
        let shown = match kind {
            Kind::Number => {
                number = self.styles.show(&self.value, style);
                number.as_deref()
            }
            Kind::Shared => self.value.parse().ok().and_then(|index| self.strings.get(index)),
            Kind::Flag => Some(if self.value == "1" { "true" } else { "false" }),
            Kind::Text => None,
        };
        let shown = shown.unwrap_or(&self.value);
        if !shown.is_empty() {
            self.text.extend(repeat_n('\t', column.saturating_sub(self.tabs)));
            self.tabs = self.tabs.max(column);
        }
        if shown.contains(['"', '\t', '\r', '\n']) {
            let flat = shown.replace(['\t', '\r', '\n'], " ");
            self.text.extend(["\"", &flat.replace('"', "\"\""), "\""]);
        } else {
            self.text.push_str(shown);
        }
        self.value.clear();
        self.cell = Cell { column: column + 1, ..Cell::default() };
    }
}

/// The column of a reference such as `AB12`, from zero.
fn column_of(reference: &str) -> usize {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(3);
    letters.fold(0, |column, letter| column * 26 + usize::from(letter - b'A') + 1).clamp(1, COLUMNS)
        - 1
}
