//! How a file's text is written.

use alloc::{borrow::Cow, string::String};

use super::signatures;
use crate::fleet::ReadError;

/// What windows-1252 has at 0x80 to 0x9F, where it differs from Unicode's first 256 characters.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// How a file's text is written.
#[derive(Clone, Copy)]
pub(crate) enum Encoding {
    /// As UTF-8. A byte that is not valid there is windows-1252.
    Narrow,
    /// As UTF-16, whose units this reads.
    Wide(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// That of the contents that start with `head`: by its byte-order mark, and else UTF-16 if it has NUL bytes.
    pub(crate) fn of(head: &[u8]) -> Result<Self, ReadError> {
        signatures::refuse(head)?;
        let nuls = |offset: usize| {
            head.iter().take(1024).skip(offset).step_by(2).filter(|&&byte| byte == 0).count()
        };
        let mostly = head.len().min(1024) / 4;
        let encoding = match head {
            [0xFF, 0xFE, ..] => Self::Wide(u16::from_le_bytes),
            [0xFE, 0xFF, ..] => Self::Wide(u16::from_be_bytes),
            _ if nuls(1) > mostly => Self::Wide(u16::from_le_bytes),
            _ if nuls(0) > mostly => Self::Wide(u16::from_be_bytes),
            _ => Self::Narrow,
        };
        // A file may be padded at its end.
        let start = encoding.to_utf8(&head[..head.len().min(4096)]);
        if start.iter().rev().skip_while(|byte| matches!(byte, 0 | 0x1A)).any(|&byte| byte == 0) {
            return Err(ReadError(
                "This is not a text file. Save it as CSV, TSV or JSON, in UTF-8.".into(),
            ));
        }
        Ok(encoding)
    }

    /// Some `bytes` of such a file, with every ASCII character in one.
    pub(crate) fn to_utf8(self, bytes: &[u8]) -> Cow<'_, [u8]> {
        match self {
            Self::Narrow => bytes.into(),
            Self::Wide(_) => {
                let mut text = String::new();
                self.decode(bytes, &mut text);
                text.into_bytes().into()
            }
        }
    }

    /// How many of `bytes` can be decoded before the next ones are known.
    pub(super) fn whole_characters(self, bytes: &[u8]) -> usize {
        match self {
            Self::Narrow => {
                let lead = bytes.iter().rev().take(3).position(|&byte| byte >= 0xC0);
                lead.map_or(bytes.len(), |after| bytes.len() - after - 1)
            }
            Self::Wide(unit) => {
                let even = bytes.len() & !1;
                let is_lead = |&pair: &[u8; 2]| (0xD800..0xDC00).contains(&unit(pair));
                if bytes[..even].last_chunk().is_some_and(is_lead) { even - 2 } else { even }
            }
        }
    }

    /// Appends `bytes` to `text`.
    pub(super) fn decode(self, bytes: &[u8], text: &mut String) {
        match (self, str::from_utf8(bytes)) {
            (Self::Narrow, Ok(valid)) => text.push_str(valid),
            (Self::Narrow, Err(_)) => {
                for chunk in bytes.utf8_chunks() {
                    text.push_str(chunk.valid());
                    text.extend(chunk.invalid().iter().copied().map(windows_1252));
                }
            }
            (Self::Wide(unit), _) => {
                let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
                text.extend(
                    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)),
                );
            }
        }
    }
}

fn windows_1252(byte: u8) -> char {
    let special =
        (0x80..0xA0).contains(&byte).then(|| WINDOWS_1252.chars().nth(usize::from(byte - 0x80)));
    special.flatten().unwrap_or(byte.into())
}
