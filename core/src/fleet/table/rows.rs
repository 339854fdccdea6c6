//! What each layout of a file provides to the reader.

use super::Table;
use crate::fleet::ReadError;

/// The start of `text` in which its layout is looked for.
pub(crate) fn head(text: &str, bytes: usize) -> &str {
    &text[..(0..=text.len().min(bytes)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
}

/// Whether `cell` has the digits of a date or of an epoch time.
pub(super) fn has_date(cell: &str) -> bool {
    let count = |test: fn(&u8) -> bool| cell.bytes().filter(test).count();
    let digits = count(u8::is_ascii_digit);
    digits >= 10 || digits >= 4 && count(|byte| b"-/.".contains(byte)) >= 2
}

/// Reads rows of one layout.
pub(super) trait Rows {
    /// Adds the row that starts `text`, and says how many bytes that took. `None` if no row is left.
    fn read(&mut self, text: &str, table: &mut Table) -> Result<Option<usize>, ReadError>;
}
