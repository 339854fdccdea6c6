//! Tables of results, and their CSV, Markdown and JSON forms.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::iter;

use serde::{Serialize, Serializer};
use serde_json::Value;

use crate::choice::choice;
use crate::units::format::printable;

choice! {
    /// A way to write a table. Its word is the file's extension.
    Format {
        Csv "csv" "CSV",
        Markdown "md" "Markdown",
        Json "json" "JSON",
    }
}

/// One cell of a table.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    /// What people read.
    pub text: String,
    /// The exact value, if it is a number. A share is a fraction.
    pub value: Option<f64>,
    /// A remark that follows the text.
    pub note: String,
}

impl Cell {
    /// A cell of text.
    pub fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// A number, as `show` writes it.
    pub fn number(value: impl Into<f64>, show: fn(f64) -> String) -> Self {
        let value = value.into();
        Self::valued(value, show(value))
    }

    /// A number, with its text.
    pub fn valued(value: f64, text: String) -> Self {
        Self { text, value: Some(value).filter(|value| value.is_finite()), note: String::new() }
    }

    /// The same cell with a remark.
    #[must_use]
    pub fn noted(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }

    /// The text, with its remark in brackets.
    pub fn full_text(&self) -> String {
        if self.note.is_empty() {
            self.text.clone()
        } else {
            format!("{} ({})", self.text, self.note)
        }
    }
}

/// A table. Every row has a cell for each column; a row that ends early is padded.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    /// The columns' headings.
    pub columns: Vec<String>,
    /// The rows.
    pub rows: Vec<Vec<Cell>>,
}

impl Sheet {
    /// An empty table with these columns.
    pub fn new(columns: &[&str]) -> Self {
        Self { columns: columns.iter().map(ToString::to_string).collect(), rows: Vec::new() }
    }

    /// The table in `format`.
    pub fn write(&self, format: Format) -> String {
        match format {
            Format::Csv => self.to_csv(),
            Format::Markdown => self.to_markdown(),
            Format::Json => self.to_json(),
        }
    }

    /// CSV with exact numbers.
    pub fn to_csv(&self) -> String {
        let field = |cell: &Cell| {
            cell.value.map_or_else(|| csv_text(&cell.full_text()), |value| value.to_string())
        };
        self.lines(field).iter().map(|cells| cells.join(",") + "\r\n").collect()
    }

    /// A Markdown table of what people read, with all markup in it escaped.
    pub fn to_markdown(&self) -> String {
        let alignment = |column| if self.is_numeric(column) { "---:" } else { "---" }.into();
        let mut lines = self.lines(|cell| markdown_text(&cell.full_text()));
        lines.insert(1, (0..self.columns.len()).map(alignment).collect());
        lines.iter().map(|cells| ["| ", &cells.join(" | "), " |\n"].concat()).collect()
    }

    /// A JSON array with one object for each row, keyed by the headings.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    /// An HTML table of what people read.
    pub fn to_html(&self) -> String {
        let lines = self.lines(|cell| html_text(&cell.full_text()));
        let row = |tag: &str, cells: &[String]| {
            let cell = |(column, text): (usize, &String)| {
                let side = if self.is_numeric(column) { "right" } else { "left" };
                format!("<{tag} style=\"text-align:{side}\">{text}</{tag}>")
            };
            format!("<tr>{}</tr>\n", cells.iter().enumerate().map(cell).collect::<String>())
        };
        let body: String = lines[1..].iter().map(|cells| row("td", cells)).collect();
        format!("<table><thead>{}</thead><tbody>{body}</tbody></table>\n", row("th", &lines[0]))
    }

    /// Whether any cell of `column` is a number.
    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row.get(column).is_some_and(|cell| cell.value.is_some()))
    }

    /// The header and the rows, each cell written by `field`.
    fn lines(&self, field: impl Fn(&Cell) -> String) -> Vec<Vec<String>> {
        let header: Vec<Cell> = self.columns.iter().map(Cell::text).collect();
        let line = |row: &Vec<Cell>| padded(row).take(header.len()).map(&field).collect();
        iter::once(&header).chain(&self.rows).map(line).collect()
    }
}

impl Serialize for Sheet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer
            .collect_seq(self.rows.iter().map(|cells| JsonRow { columns: &self.columns, cells }))
    }
}

/// The `cells` of a row, and then empty ones without end.
fn padded(cells: &[Cell]) -> impl Iterator<Item = &Cell> {
    static EMPTY: Cell = Cell { text: String::new(), value: None, note: String::new() };
    cells.iter().chain(iter::repeat(&EMPTY))
}

/// A row as a JSON object, whose keys keep the order of the columns.
struct JsonRow<'a> {
    columns: &'a [String],
    cells: &'a [Cell],
}

impl Serialize for JsonRow<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let json = |cell: &Cell| match cell.value {
            // A script should read a count as an integer.
            Some(value) if value == value as i64 as f64 => Value::from(value as i64),
            Some(value) => Value::from(value),
            None if cell.text.is_empty() => Value::Null,
            None => Value::from(cell.full_text()),
        };
        serializer.collect_map(self.columns.iter().zip(padded(self.cells).map(json)))
    }
}

/// `text` as a field of CSV. What a spreadsheet would run as a formula gets a leading apostrophe.
fn csv_text(text: &str) -> String {
    let text = printable(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let guard = if is_formula { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// `text` as the content of an HTML element.
pub(crate) fn html_text(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// `text` on one line of Markdown, with all markup in it escaped.
pub fn markdown_text(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text).chars() {
        match c {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '|' | '*' | '_' | '`' | '[' | ']' | '~' | '$' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}
