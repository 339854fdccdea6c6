//! What each file format provides to the reader.

use super::Table;
use crate::fleet::ReadError;
use crate::task::Status;

/// The start of `text` in which its layout is looked for.
pub(crate) fn head(text: &str, bytes: usize) -> &str {
    &text[..(0..=text.len().min(bytes)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
}

/// A format, and how far into the text it has read.
pub(super) trait Source {
    /// Adds the next row, if there is one.
    fn read_row(&mut self, text: &str, table: &mut Table) -> Result<Status, ReadError>;

    /// The bytes read so far.
    fn position(&self) -> usize;
}
