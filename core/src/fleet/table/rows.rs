//! What each layout of a file provides to the reader.

use super::Table;
use crate::fleet::ReadError;

/// The start of `text` in which its layout is looked for.
pub(crate) fn head(text: &str, bytes: usize) -> &str {
    &text[..(0..=text.len().min(bytes)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
}

/// Reads rows of one layout.
pub(super) trait Rows {
    /// Adds the row that starts `text`, and says how many bytes that took. `None` if no row is left.
    fn read(&mut self, text: &str, table: &mut Table) -> Result<Option<usize>, ReadError>;
}
