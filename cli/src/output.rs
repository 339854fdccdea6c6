//! Text and JSON for a terminal or a pipe.

use std::io::{self, ErrorKind, Write};

use serde::Serialize;
use sparewise_core::{Answer, Explanation};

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

pub fn json(report: &impl Serialize) -> io::Result<String> {
    Ok(serde_json::to_string_pretty(report).map_err(io::Error::other)? + "\n")
}

/// `explanation`, and the `link` that opens it in the `page`.
pub fn text(explanation: &Explanation, page: &str, link: &str) -> String {
    format!("{explanation}\n{}{link}\n", printable(page))
}

/// Tells the notes of `answer`, and gives its report or its text.
pub fn answer(answer: &Answer<impl Serialize>, as_json: bool, page: &str) -> io::Result<String> {
    answer.notes.iter().for_each(|note| tell(note));
    if as_json { json(&answer.report) } else { Ok(text(&answer.explanation, page, &answer.link)) }
}

/// `text` with nothing in it that could steer a terminal.
fn printable(text: &str) -> String {
    let reorders = |c: char| matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(|c: char| c.is_control() || reorders(c), " ")
}
