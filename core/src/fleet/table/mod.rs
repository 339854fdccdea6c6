//! Tables from files as people save them: any common encoding, delimiter or JSON layout.

mod cells;
mod decode;
mod delimited;
mod headings;
mod json;
mod reader;
mod skipped;
mod source;

pub use cells::Table;
pub use decode::{MAX_FILE_BYTES, check_size, decode};
pub(super) use headings::{has_word, words};
pub use reader::Reader;
pub use skipped::{Reason, Skipped};
