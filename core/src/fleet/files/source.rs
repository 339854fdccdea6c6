//! A file, wherever its bytes are.

use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::pin::Pin;

use crate::fleet::ReadError;
use crate::units::format::significant;

/// The most bytes of a log's files together, and of what any packed file holds.
pub const MAX_FILE_BYTES: u64 = 400_000_000;

/// Bytes on their way from a file.
pub type Reading<'a> = Pin<Box<dyn Future<Output = Result<Vec<u8>, ReadError>> + 'a>>;

/// A file that is read in pieces.
pub trait Source {
    /// What its user calls it.
    fn name(&self) -> &str;

    /// Its length in bytes. It is zero for a pipe, which is read once and in order.
    fn size(&self) -> u64;

    /// So many bytes `from` an offset, or all that are left if those are fewer.
    fn read(&self, from: u64, length: usize) -> Reading<'_>;
}

/// A file whose bytes are at hand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InMemory {
    /// Its name.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
}

impl InMemory {
    /// One with no name.
    pub fn new(bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: String::new(), bytes: bytes.into() }
    }
}

impl Source for InMemory {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        self.bytes.len() as u64
    }

    fn read(&self, from: u64, length: usize) -> Reading<'_> {
        let rest = self.bytes.get(from as usize..).unwrap_or_default();
        Box::pin(async move { Ok(rest[..length.min(rest.len())].into()) })
    }
}

/// Refuses more than `limit` bytes, once so many `bytes` are known of.
pub(super) fn check_size(bytes: u64, limit: u64) -> Result<(), ReadError> {
    if bytes <= limit {
        return Ok(());
    }
    Err(ReadError(format!(
        "The file is too large: the limit is {} MB, unpacked. Export fewer rows or columns.",
        significant(limit as f64 / 1e6, 3)
    )))
}
