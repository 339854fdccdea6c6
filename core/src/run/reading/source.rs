//! A file, read record by record.

use alloc::{format, vec::Vec};
use core::ops::ControlFlow;

use super::layout::Layout;
use super::line::Line;
use super::stamps::Stamps;
use crate::fleet::ReadError;
use crate::fleet::files::{Contents, Encoding, Source};
use crate::pace::{Pace, pause};

/// The most bytes that the files of one run may have in all. They would take half a minute.
pub const MAX_RUN_BYTES: u64 = 2_000_000_000;

/// The bytes between two pauses: about a millisecond's worth. The layout is sought in the first of them.
const SLICE: usize = 1 << 16;
/// Of a longer record, only the end is read.
const LONGEST_RECORD: usize = 1 << 20;

/// Shows each line of `source` to `visit`, until that breaks off.
pub(super) async fn each_line(
    source: &dyn Source,
    pace: &Pace,
    visit: &mut dyn FnMut(&Line<'_>) -> ControlFlow<()>,
) -> Result<(), ReadError> {
    let named = |error: ReadError| ReadError::from(format!("{}: {error}", source.name()));
    let mut contents = Contents::open(source).await.map_err(named)?;
    let mut bytes = contents.next().await.map_err(named)?;
    let encoding = Encoding::of(&bytes).map_err(named)?;
    let mut records =
        Records::new(Layout::detect(&encoding.to_utf8(&bytes[..bytes.len().min(SLICE)])));
    while !bytes.is_empty() {
        for slice in bytes.chunks(SLICE) {
            if records.feed(&encoding.to_utf8(slice), visit).is_break() {
                return Ok(());
            }
            pause().await;
        }
        pace.reach(contents.progress());
        bytes = contents.next().await.map_err(named)?;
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
