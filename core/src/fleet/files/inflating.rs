//! Unpacks a `.gz`, or one file of a `.zip`, and checks it against its checksum.

use alloc::{boxed::Box, rc::Rc, vec, vec::Vec};
use core::ops::Range;

use crc::{CRC_32_ISO_HDLC, Crc, Digest};
use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZFlush, MZStatus};

use super::MAX_FILE_BYTES;
use super::signatures::GZIP;
use super::source::check_size;
use crate::fleet::ReadError;

static CHECKSUM: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// The bytes that are handed out at a time: about a millisecond's worth.
const PIECE: usize = 1 << 17;

/// How the packed bytes are framed.
#[derive(Clone, Copy)]
pub(super) enum Packing {
    /// As members, each with a header, a deflated stream and its checksum (RFC 1952).
    Gzip,
    /// As one deflated stream, with this checksum.
    Deflated(u32),
    /// As they are, with this checksum.
    Stored(u32),
}

pub(super) struct Inflating {
    file: Rc<Vec<u8>>,
    packing: Packing,
    /// The part of the file that is left to unpack, and how long that was at first.
    left: Range<usize>,
    length: usize,
    state: Box<InflateState>,
    /// Of the present stream. There is none after the last.
    checksum: Option<Digest<'static, u32>>,
    unpacked: u64,
}

pub(super) fn damaged() -> ReadError {
    ReadError("The packed file is damaged or cut short. Copy it again.".into())
}

impl Inflating {
    /// Unpacks this `part` of `file`.
    pub(super) fn new(file: Rc<Vec<u8>>, part: Range<usize>, packing: Packing) -> Self {
        Self {
            file,
            packing,
            length: part.len(),
            left: part,
            state: InflateState::new_boxed(DataFormat::Raw),
            checksum: Some(CHECKSUM.digest()),
            unpacked: 0,
        }
    }

    pub(super) fn gzip(file: Rc<Vec<u8>>) -> Result<Self, ReadError> {
        let stream = file.len() - after_gzip_header(&file).ok_or_else(damaged)?.len()..file.len();
        Ok(Self::new(file, stream, Packing::Gzip))
    }

    /// The next piece, which is empty at the end.
    pub(super) fn next(&mut self) -> Result<Vec<u8>, ReadError> {
        let mut piece = vec![0; PIECE];
        let mut filled = 0;
        while let Some(checksum) = self.checksum.as_mut().filter(|_| filled < PIECE) {
            let input = &self.file[self.left.clone()];
            let output = &mut piece[filled..];
            let (read, written, has_ended) = if let Packing::Stored(_) = self.packing {
                let length = input.len().min(output.len());
                output[..length].copy_from_slice(&input[..length]);
                (length, length, length == input.len())
            } else {
                let result = inflate(&mut self.state, input, output, MZFlush::None);
                let status = result.status.map_err(|_| damaged())?;
                (result.bytes_consumed, result.bytes_written, status == MZStatus::StreamEnd)
            };
            checksum.update(&output[..written]);
            self.left.start += read;
            filled += written;
            if has_ended {
                self.end_stream().ok_or_else(damaged)?;
            } else if read + written == 0 {
                return Err(damaged());
            }
        }
        self.unpacked += filled as u64;
        check_size(self.unpacked, MAX_FILE_BYTES)?;
        piece.truncate(filled);
        Ok(piece)
    }

    /// Checks the stream that has ended, and starts on the next, as in `.gz` files that were joined with `cat`.
    fn end_stream(&mut self) -> Option<()> {
        let found = self.checksum.take()?.finalize();
        let expected = match self.packing {
            Packing::Deflated(checksum) | Packing::Stored(checksum) => checksum,
            Packing::Gzip => {
                let (&checksum, rest) = self.file[self.left.clone()].split_first_chunk()?;
                // The member's length follows, and maybe padding.
                let rest = rest.get(4..)?;
                let rest = &rest[rest.iter().take_while(|&&byte| byte == 0).count()..];
                if rest.starts_with(GZIP) {
                    self.left.start = self.left.end - after_gzip_header(rest)?.len();
                    self.state.reset(DataFormat::Raw);
                    self.checksum = Some(CHECKSUM.digest());
                }
                u32::from_le_bytes(checksum)
            }
        };
        (found == expected).then_some(())
    }

    /// The share that has been unpacked.
    pub(super) fn progress(&self) -> f64 {
        1.0 - self.left.len() as f64 / self.length.max(1) as f64
    }
}

/// What follows the header of a gzip `member`.
fn after_gzip_header(member: &[u8]) -> Option<&[u8]> {
    const HAS_CHECKSUM: u8 = 2;
    const HAS_EXTRA: u8 = 4;
    const HAS_NAME: u8 = 8;
    const HAS_COMMENT: u8 = 16;
    let (&[_, _, _, flags, ..], mut rest) = member.split_first_chunk::<10>()?;
    if flags & HAS_EXTRA != 0 {
        let (&length, extra) = rest.split_first_chunk()?;
        rest = extra.get(u16::from_le_bytes(length).into()..)?;
    }
    for _ in 0..(flags & (HAS_NAME | HAS_COMMENT)).count_ones() {
        rest = &rest[memchr::memchr(0, rest)? + 1..];
    }
    rest.get(if flags & HAS_CHECKSUM == 0 { 0 } else { 2 }..)
}
