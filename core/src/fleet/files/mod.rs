//! From a file to its text, a piece at a time, however it was packed and encoded.
//!
//! A [`Source`] gives bytes. Its contents are those bytes, what a `.gz` or a `.zip` holds, or a
//! workbook's sheet as tab-separated text. [`read_text`] decodes them.

mod contents;
mod encoding;
mod inflating;
mod signatures;
mod source;
mod text;
mod workbook;
mod zip;

pub(crate) use contents::Contents;
pub(crate) use encoding::Encoding;
pub use source::{InMemory, MAX_FILE_BYTES, Reading, Source};
pub(crate) use text::Text;
pub use text::{decode, read_text};
