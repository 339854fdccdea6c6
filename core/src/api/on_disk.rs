//! Files on disk and pipes, which are read in pieces.

use alloc::string::{String, ToString};
use alloc::{boxed::Box, format, vec::Vec};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fs, path};

use super::File;
use crate::fleet::files::{Reading, Source};

impl File {
    /// The file or the named pipe at `path`. This takes the `std` feature.
    ///
    /// # Errors
    /// It cannot be opened, or is a folder. The message names it.
    ///
    /// ```
    /// # use sparewise_core::File;
    /// let error = File::open("no-such.log").unwrap_err();
    /// assert!(error.to_string().starts_with("no-such.log: "));
    /// ```
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let named = |error: io::Error| io::Error::new(error.kind(), format!("{name}: {error}"));
        let file = fs::File::open(path).map_err(named)?;
        let metadata = file.metadata().map_err(named)?;
        if metadata.is_dir() {
            let message = format!("{name} is a folder. Name its files.");
            return Err(io::Error::new(ErrorKind::IsADirectory, message));
        }
        if !metadata.is_file() {
            return Ok(Self::from_reader(name, file));
        }
        let path = path::absolute(path).map_err(named)?;
        Ok(Self(Box::new(OnDisk { name, path, size: metadata.len() })))
    }

    /// What `reader` gives, such as standard input. It can be read only once. This takes the `std` feature.
    ///
    /// ```
    /// # use sparewise_core::{File, add_up_parts};
    /// let list = File::from_reader("-", "Part,Quantity,FIT\nGPU,8,10000\n".as_bytes());
    /// assert_eq!(add_up_parts(&list).finish()?.report.parts, 1);
    /// # Ok::<(), sparewise_core::Error>(())
    /// ```
    pub fn from_reader(name: impl Into<String>, reader: impl Read + Send + 'static) -> Self {
        Self(Box::new(Pipe { name: name.into(), reader: Mutex::new(reader) }))
    }
}

/// It is open only while it is read, since a run may have thousands.
struct OnDisk {
    name: String,
    path: PathBuf,
    size: u64,
}

impl Source for OnDisk {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        self.size
    }

    fn read(&self, from: u64, length: usize) -> Reading<'_> {
        reading(fs::File::open(&self.path).and_then(|mut file| {
            file.seek(SeekFrom::Start(from))?;
            take(file, length)
        }))
    }
}

struct Pipe<R> {
    name: String,
    reader: Mutex<R>,
}

impl<R: Read> Source for Pipe<R> {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        0
    }

    fn read(&self, _: u64, length: usize) -> Reading<'_> {
        reading(take(&mut *self.reader.lock().unwrap_or_else(PoisonError::into_inner), length))
    }
}

fn take(reader: impl Read, length: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(length as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn reading(bytes: io::Result<Vec<u8>>) -> Reading<'static> {
    Box::pin(async move { bytes.map_err(|error| error.to_string().into()) })
}
