//! An answer in words and tables, for a terminal or a notebook.

use alloc::{borrow::ToOwned, format, string::String, vec::Vec};
use core::fmt;

use crate::export::{Cell, Sheet, html_text};
use crate::units::format::{printable, unbroken};

/// Paragraphs are broken into lines of at most this many characters.
const WIDTH: usize = 100;

/// A sentence, its tables, and what qualifies it. It is displayed as the command prints it.
///
/// The wording is for people, and may change in any release.
///
/// ```
/// # use sparewise_core::{Scenario, explain};
/// let explanation = explain(&Scenario::default()).finish();
/// assert!(explanation.headline().contains("32 of 36 trays"));
/// assert!(explanation.to_string().contains("61,136"));
/// assert!(explanation.to_html().contains("<table>"));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Explanation {
    headline: String,
    tables: Vec<Sheet>,
    paragraphs: Vec<String>,
}

impl Explanation {
    /// Tables and paragraphs that are empty are left out.
    pub(super) fn new(headline: &str, mut tables: Vec<Sheet>, mut paragraphs: Vec<String>) -> Self {
        tables.retain(|table| !table.rows.is_empty());
        paragraphs.retain(|text| !text.trim().is_empty());
        Self { headline: format!("{headline}."), tables, paragraphs }
    }

    /// The answer in a sentence.
    pub fn headline(&self) -> &str {
        &self.headline
    }

    /// All of it as a piece of HTML, in which text from files stays text.
    pub fn to_html(&self) -> String {
        let headline = format!("<p><strong>{}</strong></p>\n", html_text(&self.headline));
        let paragraphs = self.paragraphs.iter().map(|text| format!("<p>{}</p>\n", html_text(text)));
        [headline]
            .into_iter()
            .chain(self.tables.iter().map(Sheet::to_html))
            .chain(paragraphs)
            .collect()
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&wrapped(&self.headline))?;
        self.tables.iter().try_for_each(|table| write!(f, "\n{}", aligned(table)))?;
        self.paragraphs.iter().try_for_each(|text| write!(f, "\n{}", wrapped(text)))
    }
}

fn wrapped(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in unbroken(&printable(text)) {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => {
                *line = format!("{line} {word}");
            }
            _ => lines.push(word),
        }
    }
    lines.join("\n") + "\n"
}

fn aligned(sheet: &Sheet) -> String {
    let cells =
        |row: &Vec<Cell>| row.iter().map(|cell| printable(&cell.full_text()).into()).collect();
    let rows: Vec<Vec<String>> =
        [sheet.columns.clone()].into_iter().chain(sheet.rows.iter().map(cells)).collect();
    // A row that ends early has a remark in its last cell, which runs across the columns that remain.
    let width = |column: usize| {
        let sized =
            rows.iter().filter(|row| row.len() == sheet.columns.len() || column + 1 < row.len());
        sized.map(|row| row[column].chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..sheet.columns.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let padded = row.iter().zip(&widths).enumerate().map(|(column, (text, &width))| {
            if sheet.is_numeric(column) {
                format!("{text:>width$}")
            } else {
                format!("{text:<width$}")
            }
        });
        padded.collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
