//! Sentences, tables and JSON for a terminal or a pipe.

use std::io::{self, ErrorKind, Write};

use serde::Serialize;
use sparewise_core::export::{Cell, Sheet};
use sparewise_core::units::format::printable;

use crate::outcome::Outcome;

/// Paragraphs are broken into lines of at most this many characters.
const WIDTH: usize = 100;

/// Writes `text` to standard output. A reader that has stopped listening is no error.
pub fn print(text: &str) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// Writes a line to standard error.
pub fn tell(message: &str) {
    _ = writeln!(io::stderr(), "{}", printable(message));
}

pub fn json(report: &impl Serialize) -> Outcome {
    Ok(serde_json::to_string_pretty(report)? + "\n")
}

/// The answer, its tables, what qualifies it, and the link that opens it in the page.
pub fn answer(headline: &str, paragraphs: &[String], sheets: &[Sheet], link: &str) -> String {
    let mut blocks = vec![paragraph(&format!("{headline}."))];
    blocks.extend(sheets.iter().filter(|sheet| !sheet.rows.is_empty()).map(table));
    blocks.extend(
        paragraphs.iter().filter(|text| !text.trim().is_empty()).map(|text| paragraph(text)),
    );
    blocks.push(format!("{}\n", printable(link)));
    blocks.join("\n")
}

fn paragraph(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in printable(text).split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => {
                *line = format!("{line} {word}");
            }
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n") + "\n"
}

fn table(sheet: &Sheet) -> String {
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
