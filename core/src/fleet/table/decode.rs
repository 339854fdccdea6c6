//! From a file's bytes to text.

use alloc::{borrow::Cow, format, string::String, vec::Vec};

use crate::fleet::ReadError;
use crate::units::format::whole;

/// The largest file that is read.
pub const MAX_FILE_BYTES: f64 = 400e6;

/// What windows-1252 has at 0x80 to 0x9F, where it differs from Unicode's first 256 characters.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Refuses a file of `bytes` that is too large, before any of it is read.
pub fn check_size(bytes: f64) -> Result<(), ReadError> {
    if bytes <= MAX_FILE_BYTES {
        return Ok(());
    }
    let size = whole(libm::ceil(bytes / 1e6));
    let limit = whole(MAX_FILE_BYTES / 1e6);
    Err(ReadError(format!(
        "The file has {size} MB, and the limit is {limit} MB. Export fewer columns or a shorter period."
    )))
}

/// How a file's text is written.
#[derive(Clone, Copy)]
pub(crate) enum Encoding {
    /// As UTF-8, or with one byte for each character.
    Narrow,
    /// As UTF-16, whose units this reads.
    Wide(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// That of the file that starts with `head`: by its byte-order mark, and else UTF-16 if it has NUL bytes.
    pub(crate) fn of(head: &[u8]) -> Result<Self, ReadError> {
        let nuls = |offset: usize| {
            head.iter().take(1024).skip(offset).step_by(2).filter(|&&byte| byte == 0).count()
        };
        let mostly = head.len().min(1024) / 4;
        let encoding = match head {
            [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
                return Err(ReadError("This is a workbook or an archive. Copy the cells and paste them, or save the sheet as CSV.".into()));
            }
            [0x1F, 0x8B, ..] => {
                return Err(ReadError("This file is compressed. Unpack it first.".into()));
            }
            _ if head.windows(12).take(64).any(|word| word == b"brain.Event:") => {
                return Err(ReadError(
                    "This is TensorBoard's own file. Open it there, and download the loss as CSV."
                        .into(),
                ));
            }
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
            Self::Wide(unit) => utf16(bytes, unit).into_bytes().into(),
        }
    }
}

/// Decodes a whole file. Narrow text that is not valid UTF-8 is windows-1252.
pub fn decode(bytes: Vec<u8>) -> Result<String, ReadError> {
    check_size(bytes.len() as f64)?;
    let mut text = match Encoding::of(&bytes)? {
        Encoding::Wide(unit) => utf16(&bytes, unit),
        Encoding::Narrow => String::from_utf8(bytes)
            .unwrap_or_else(|error| error.as_bytes().iter().copied().map(windows_1252).collect()),
    };
    text.truncate(text.trim_end_matches(['\0', '\u{1a}']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn windows_1252(byte: u8) -> char {
    let special =
        (0x80..0xA0).contains(&byte).then(|| WINDOWS_1252.chars().nth(usize::from(byte - 0x80)));
    special.flatten().unwrap_or(byte.into())
}
