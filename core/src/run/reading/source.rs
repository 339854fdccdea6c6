//! A file, read record by record.

use alloc::{format, string::String, vec::Vec};
use core::ops::ControlFlow;

use super::layout::Layout;
use super::line::Line;
use super::stamps::Stamps;
use crate::fleet::ReadError;
use crate::fleet::table::Encoding;
use crate::pace::{Pace, pause};

/// The most bytes that the files of one run may have in all. They would take half a minute.
pub const MAX_RUN_BYTES: u64 = 2_000_000_000;

/// The bytes that are asked for at a time. A browser takes a turn of its event loop for each request.
const CHUNK: usize = 1 << 23;
/// The bytes between two pauses: about a millisecond's worth. The layout is sought in the first of them.
const SLICE: usize = 1 << 16;
/// Of a longer record, only the end is read.
const LONGEST_RECORD: usize = 1 << 20;

/// A file that can be read more than once.
pub trait Source {
    /// What its user calls it.
    fn name(&self) -> &str;

    /// Its length in bytes.
    fn size(&self) -> u64;

    /// So many bytes `from` an offset, or all that are left if those are fewer.
    fn read(&self, from: u64, length: usize) -> impl Future<Output = Result<Vec<u8>, ReadError>>;
}

/// A file whose bytes are at hand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InMemory {
    /// Its name.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
}

impl Source for InMemory {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        self.bytes.len() as u64
    }

    async fn read(&self, from: u64, length: usize) -> Result<Vec<u8>, ReadError> {
        let rest = self.bytes.get(from as usize..).unwrap_or_default();
        Ok(rest[..length.min(rest.len())].into())
    }
}

/// Shows each line of `source` to `visit`, until that breaks off.
pub(super) async fn each_line(
    source: &impl Source,
    pace: &Pace,
    visit: &mut dyn FnMut(&Line<'_>) -> ControlFlow<()>,
) -> Result<(), ReadError> {
    let named = |error: ReadError| ReadError::from(format!("{}: {error}", source.name()));
    let mut bytes = source.read(0, SLICE).await.map_err(named)?;
    let encoding = Encoding::of(&bytes).map_err(named)?;
    let mut records = Records::new(Layout::detect(&encoding.to_utf8(&bytes)));
    let mut from = 0;
    while !bytes.is_empty() {
        for slice in bytes.chunks(SLICE) {
            if records.feed(&encoding.to_utf8(slice), visit).is_break() {
                return Ok(());
            }
            from += slice.len() as u64;
            pace.tell((from >> 10) as usize, (source.size().max(from) >> 10) as usize + 1);
            pause().await;
        }
        // A log may still be growing.
        let left = source.size().saturating_sub(from).min(CHUNK as u64) as usize;
        bytes =
            if left == 0 { Vec::new() } else { source.read(from, left).await.map_err(named)? };
    }
    // A last record with no end may have been cut off in the middle of a number, and is read all the same.
    _ = records.feed(&[records.layout.terminators()[0]], visit);
    Ok(())
}

/// Cuts text into records as it comes.
struct Records {
    layout: Layout,
    stamps: Stamps,
    /// The start of a record whose end has not come yet.
    unfinished: Vec<u8>,
}

impl Records {
    fn new(layout: Layout) -> Self {
        Self { layout, stamps: Stamps::default(), unfinished: Vec::new() }
    }

    fn feed(
        &mut self,
        text: &[u8],
        visit: &mut dyn FnMut(&Line<'_>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let [one, other] = self.layout.terminators();
        let known = self.unfinished.len();
        self.unfinished.extend_from_slice(text);
        let mut start = 0;
        let mut line = Line::default();
        for end in memchr::memchr2_iter(one, other, text).map(|end| known + end) {
            if end > start {
                self.layout.read(&self.unfinished[start..end], &mut self.stamps, &mut line);
                visit(&line)?;
            }
            start = end + 1;
        }
        let is_endless = self.unfinished.len() - start > LONGEST_RECORD;
        self.unfinished.drain(..if is_endless { self.unfinished.len() } else { start });
        ControlFlow::Continue(())
    }
}
