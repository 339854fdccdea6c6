//! The text of a file.

use alloc::{string::String, vec::Vec};

use super::source::check_size;
use super::{Contents, Encoding, InMemory, MAX_FILE_BYTES, Source};
use crate::fleet::ReadError;
use crate::pace::{at_once, pause};

/// Decodes a file's contents as they are asked for.
pub(crate) struct Text<'a> {
    pub(crate) contents: Contents<'a>,
    encoding: Encoding,
    /// What has been read and not decoded, such as half of a character.
    pending: Vec<u8>,
    /// The bytes that have been decoded.
    pub(crate) decoded: u64,
    limit: u64,
    /// Whether all of it has been handed out.
    pub(crate) has_ended: bool,
}

impl<'a> Text<'a> {
    /// Starts on `source`, which is refused once it is seen to hold more than `limit` bytes.
    pub(crate) async fn open(source: &'a dyn Source, limit: u64) -> Result<Self, ReadError> {
        check_size(source.size(), limit)?;
        let mut contents = Contents::open(source).await?;
        let pending = contents.next().await?;
        let encoding = Encoding::of(&pending)?;
        Ok(Self { contents, encoding, pending, decoded: 0, limit, has_ended: false })
    }

    /// Appends to `text` until that has `length` bytes, or the file has ended.
    pub(crate) async fn fill(&mut self, text: &mut String, length: usize) -> Result<(), ReadError> {
        while text.len() < length && !self.has_ended {
            let mut next = self.contents.next().await?;
            self.has_ended = next.is_empty();
            self.pending.append(&mut next);
            let whole = if self.has_ended {
                self.pending.len()
            } else {
                self.encoding.whole_characters(&self.pending)
            };
            check_size(self.decoded + whole as u64, self.limit)?;
            self.encoding.decode(&self.pending[..whole], text);
            self.pending.drain(..whole);
            if self.decoded == 0 {
                text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
            }
            self.decoded += whole as u64;
            pause().await;
        }
        if self.has_ended {
            text.truncate(text.trim_end_matches(['\0', '\u{1a}']).len());
        }
        Ok(())
    }
}

/// All the text of `source`, unless it has more than `limit` bytes, and what was chosen in reading it.
pub async fn read_text(
    source: &dyn Source,
    limit: u64,
) -> Result<(String, Option<String>), ReadError> {
    let mut whole = String::new();
    let mut text = Text::open(source, limit).await?;
    text.fill(&mut whole, usize::MAX).await?;
    Ok((whole, text.contents.remark))
}

/// All the text of the file that has these `bytes`.
pub fn decode(bytes: Vec<u8>) -> Result<String, ReadError> {
    at_once(read_text(&InMemory::new(bytes), MAX_FILE_BYTES)).map(|(text, _)| text)
}
