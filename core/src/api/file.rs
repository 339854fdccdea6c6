//! The files that the readers take: bytes, and with `std` also paths and pipes.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;

use crate::fleet::files::{InMemory, Source};

/// A log or a parts list. It may be packed as `.gz`, `.zip` or `.xlsx`, which its content shows.
///
/// ```
/// # use sparewise_core::{File, add_up_parts};
/// let list = File::new("parts.csv", "Part,Quantity,FIT\nGPU,8,10000\n");
/// assert_eq!(add_up_parts(&list).finish()?.report.fit.round(), 80_000.0);
/// # Ok::<(), sparewise_core::Error>(())
/// ```
pub struct File(pub(super) Box<dyn Source + Send + Sync>);

impl File {
    /// One with this `content`. Messages call it by its `name`.
    pub fn new(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self(Box::new(InMemory { name: name.into(), bytes: content.into() }))
    }

    /// `files` as the readers take them.
    pub(super) fn sources(files: &[Self]) -> Vec<&dyn Source> {
        files.iter().map(|file| file.0.as_ref() as &dyn Source).collect()
    }
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("File").field(&self.0.name()).finish()
    }
}
