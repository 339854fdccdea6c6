//! Lines of settings, and the comments around them. Shell, YAML and Python all take `#`.

use alloc::format;
use alloc::string::String;

/// A comment's lines have at most about this many characters.
const WIDTH: usize = 96;

#[derive(Default)]
pub(super) struct Text(pub(super) String);

impl Text {
    pub(super) fn line(&mut self, line: &str) {
        self.0.extend([line, "\n"]);
    }

    /// Adds a comment, which must be the product's own words.
    pub(super) fn note(&mut self, note: &str) {
        let mut line = String::from("#");
        for word in note.split_whitespace() {
            if line.len() + word.len() > WIDTH {
                self.line(&core::mem::replace(&mut line, "#".into()));
            }
            line.extend([" ", word]);
        }
        self.line(&line);
    }

    pub(super) fn note_if(&mut self, applies: bool, note: &str) {
        if applies {
            self.note(note);
        }
    }
}

/// A user's `text` as one word of a POSIX shell, on one line.
pub(super) fn shell_quoted(text: &str) -> String {
    format!("'{}'", text.replace(char::is_control, " ").replace('\'', r"'\''"))
}
