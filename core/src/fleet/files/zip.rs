//! The files of a `.zip`, which a workbook is too.

use alloc::{format, rc::Rc, string::String, vec::Vec};

use rawzip::{CompressionMethod, ZipArchive, ZipFileHeaderRecord};

use super::MAX_FILE_BYTES;
use super::inflating::{Inflating, Packing, damaged};
use super::source::check_size;
use crate::fleet::ReadError;
use crate::units::format::{counted, quoted};

pub(super) struct Zip {
    bytes: Rc<Vec<u8>>,
    files: Vec<File>,
}

struct File {
    name: String,
    /// Unpacked, as the archive states it.
    size: u64,
    place: core::ops::Range<usize>,
    /// `None` if it has a password, or is packed in a rare way.
    packing: Option<Packing>,
}

impl Zip {
    pub(super) fn new(bytes: Rc<Vec<u8>>) -> Result<Self, ReadError> {
        let archive = ZipArchive::from_slice(&bytes[..]).map_err(|_| damaged())?;
        let mut files = Vec::new();
        for entry in archive.entries() {
            let entry = entry.map_err(|_| damaged())?;
            let name: String = String::from_utf8_lossy(entry.file_path().as_bytes()).into();
            // macOS adds files of its own.
            if entry.is_dir() || name.starts_with("__MACOSX") || name.ends_with(".DS_Store") {
                continue;
            }
            let (from, to) = archive
                .get_entry(entry.wayfinder())
                .map_err(|_| damaged())?
                .compressed_data_range();
            let size = entry.uncompressed_size_hint();
            files.push(File {
                name,
                size,
                place: from as usize..to as usize,
                packing: packing(&entry),
            });
        }
        Ok(Self { bytes, files })
    }

    fn file(&self, name: &str) -> Option<&File> {
        self.files.iter().find(|file| file.name.eq_ignore_ascii_case(name))
    }

    /// The unpacked size of the file of this `name`, if there is one.
    pub(super) fn size_of(&self, name: &str) -> Option<u64> {
        self.file(name).map(|file| file.size)
    }

    /// Starts to unpack the file of this `name`.
    pub(super) fn open(&self, name: &str) -> Result<Inflating, ReadError> {
        let file = self.file(name).ok_or_else(damaged)?;
        check_size(file.size, MAX_FILE_BYTES)?;
        let packing = file.packing.ok_or_else(|| {
            ReadError(
                "The archive has a password, or is packed in a rare way. Unpack it first.".into(),
            )
        })?;
        Ok(Inflating::new(self.bytes.clone(), file.place.clone(), packing))
    }

    /// Starts to unpack its file, if it has only one.
    pub(super) fn only_file(&self) -> Result<Inflating, ReadError> {
        match &self.files[..] {
            [] => Err(ReadError("The archive is empty.".into())),
            [file] => self.open(&file.name),
            _ if self.file("mimetype").or(self.file("[Content_Types].xml")).is_some() => {
                Err(ReadError(
                    "This is an office document, and no .xlsx workbook. Save its table as .xlsx or CSV."
                        .into(),
                ))
            }
            [first, second, ..] => Err(ReadError(format!(
                "The archive holds {}, such as {} and {}. Unpack it, and open those of one log together.",
                counted(self.files.len() as u32, "file"),
                quoted(&first.name),
                quoted(&second.name)
            ))),
        }
    }
}

fn packing(entry: &ZipFileHeaderRecord<'_>) -> Option<Packing> {
    match entry.compression_method() {
        _ if entry.flags().is_encrypted() => None,
        CompressionMethod::STORE => Some(Packing::Stored(entry.crc32())),
        CompressionMethod::DEFLATE => Some(Packing::Deflated(entry.crc32())),
        _ => None,
    }
}
