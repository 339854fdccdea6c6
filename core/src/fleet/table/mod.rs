//! Tables from files as people save them: any common encoding, delimiter or JSON layout.

mod cells;
mod decode;
mod delimited;
mod flatten;
mod frames;
mod headings;
mod json;
mod layout;
mod reader;
mod records;
mod skipped;
mod source;
mod totals;

pub use cells::Table;
pub(crate) use decode::Encoding;
pub use decode::{MAX_FILE_BYTES, check_size, decode};
pub(crate) use headings::{has_word, listed, words};
pub(crate) use layout::Layout;
pub use reader::Reader;
pub use skipped::{Reason, Skipped};
pub(super) use source::head;
pub(super) use totals::mentions_total;
