//! What a file holds, whether it is plain, packed or a workbook.

use alloc::{boxed::Box, rc::Rc, string::String, vec::Vec};

use super::inflating::Inflating;
use super::signatures::{GZIP, ZIP};
use super::source::check_size;
use super::workbook::{self, Sheet};
use super::zip::Zip;
use super::{MAX_FILE_BYTES, Source};
use crate::fleet::ReadError;
use crate::pace::pause;

/// The bytes that are asked for first. They tell what the file is.
const HEAD: usize = 1 << 16;
/// The bytes that are asked for at a time after those. A browser takes a turn of its event loop for each request.
const CHUNK: usize = 1 << 22;

/// Hands out what a file holds. A packed file is in memory whole, and what it holds never is.
pub(crate) struct Contents<'a> {
    form: Form<'a>,
    /// What was chosen among several things that it holds, as a sentence.
    pub(crate) remark: Option<String>,
}

enum Form<'a> {
    Plain(Plain<'a>),
    Packed(Inflating),
    Sheet(Box<Sheet>),
}

struct Plain<'a> {
    source: &'a dyn Source,
    /// The first bytes, until they are handed out.
    head: Option<Vec<u8>>,
    read: u64,
}

impl Plain<'_> {
    async fn next(&mut self) -> Result<Vec<u8>, ReadError> {
        // A log may still be growing, and is read as far as it went when it was opened.
        let left = match self.source.size() {
            0 => CHUNK,
            size => size.saturating_sub(self.read).min(CHUNK as u64) as usize,
        };
        let bytes = match self.head.take() {
            Some(head) => head,
            None if left == 0 => Vec::new(),
            None => self.source.read(self.read, left).await?,
        };
        self.read += bytes.len() as u64;
        Ok(bytes)
    }

    async fn whole(mut self) -> Result<Rc<Vec<u8>>, ReadError> {
        check_size(self.source.size(), MAX_FILE_BYTES)?;
        let mut whole = Vec::with_capacity(self.source.size() as usize);
        loop {
            let mut next = self.next().await?;
            if next.is_empty() {
                return Ok(Rc::new(whole));
            }
            check_size(self.read, MAX_FILE_BYTES)?;
            whole.append(&mut next);
            pause().await;
        }
    }
}

impl<'a> Contents<'a> {
    pub(crate) async fn open(source: &'a dyn Source) -> Result<Self, ReadError> {
        let head = source.read(0, HEAD).await?;
        let [is_gzip, is_zip] = [GZIP, ZIP].map(|signature| head.starts_with(signature));
        let plain = Plain { source, head: Some(head), read: 0 };
        let mut remark = None;
        let form = if is_gzip {
            Form::Packed(Inflating::gzip(plain.whole().await?)?)
        } else if is_zip {
            let zip = Zip::new(plain.whole().await?)?;
            if workbook::is_one(&zip) {
                let sheet;
                (sheet, remark) = workbook::open(&zip).await?;
                Form::Sheet(Box::new(sheet))
            } else {
                Form::Packed(zip.only_file()?)
            }
        } else {
            Form::Plain(plain)
        };
        Ok(Self { form, remark })
    }

    /// The next piece, which is empty at the end.
    pub(crate) async fn next(&mut self) -> Result<Vec<u8>, ReadError> {
        match &mut self.form {
            Form::Plain(plain) => plain.next().await,
            Form::Packed(packed) => packed.next(),
            Form::Sheet(sheet) => sheet.next().await,
        }
    }

    /// The share of it that has been handed out.
    pub(crate) fn progress(&self) -> f64 {
        match &self.form {
            Form::Plain(Plain { source, read, .. }) => {
                *read as f64 / source.size().max(*read).max(1) as f64
            }
            Form::Packed(packed) => packed.progress(),
            Form::Sheet(sheet) => sheet.progress(),
        }
    }
}
