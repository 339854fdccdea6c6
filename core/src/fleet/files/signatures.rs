//! Files that are not text, by their first bytes.

use alloc::format;

use crate::fleet::ReadError;

pub(super) const GZIP: &[u8] = &[0x1F, 0x8B];
pub(super) const ZIP: &[u8] = b"PK\x03\x04";

const UNPACK: &str = "Unpack it first: only .gz and .zip are read.";
const SAVE: &str = "Save it as CSV, JSON or .xlsx.";

/// An offset, the bytes that stand there, what the file is then, and what to do with it.
const KNOWN: [(usize, &[u8], &str, &str); 12] = [
    (0, GZIP, "packed twice", "Unpack it once."),
    (0, ZIP, "an archive or a workbook within another", "Unpack it once."),
    (0, b"BZh9", "packed with bzip2", UNPACK),
    (0, b"\xFD7zXZ", "packed with xz", UNPACK),
    (0, b"\x28\xB5\x2F\xFD", "packed with Zstandard", UNPACK),
    (0, b"7z\xBC\xAF", "a 7-Zip archive", UNPACK),
    (257, b"ustar", "a tar archive", "Unpack it, and open its files together."),
    (0, b"\xD0\xCF\x11\xE0", "an .xls workbook, or one with a password", SAVE),
    (0, b"PAR1", "a Parquet file", SAVE),
    (0, b"SQLite format", "an SQLite database", "Export its table as CSV."),
    (0, b"%PDF", "a PDF", "Export the table behind it as CSV."),
    (0, b"\x89PNG", "a picture", "Export the table behind it as CSV."),
];

/// Refuses the contents that start with `head`, if they are of a known kind that is not text.
pub(super) fn refuse(head: &[u8]) -> Result<(), ReadError> {
    let is_there =
        |offset: usize, bytes: &[u8]| head.get(offset..offset + bytes.len()) == Some(bytes);
    if let Some((.., what, advice)) = KNOWN.iter().find(|known| is_there(known.0, known.1)) {
        return Err(ReadError(format!("This file is {what}. {advice}")));
    }
    if head.windows(12).take(64).any(|word| word == b"brain.Event:") {
        return Err(ReadError(
            "This is TensorBoard's own file. Open it there, and download the loss as CSV.".into(),
        ));
    }
    Ok(())
}
