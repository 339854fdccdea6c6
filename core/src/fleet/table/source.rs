//! What each file format provides to the reader.

use super::Table;
use crate::fleet::ReadError;
use crate::task::Status;

pub(super) const MAX_COLUMNS: usize = 200;

/// A format, and how far into the text it has read.
pub(super) trait Source {
    /// Adds the next row, if there is one.
    fn read_row(&mut self, text: &str, table: &mut Table) -> Result<Status, ReadError>;

    /// The bytes read so far.
    fn position(&self) -> usize;
}
