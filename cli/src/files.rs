//! Reads a file, or standard input, as the page does.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use sparewise_core::fleet::ReadError;
use sparewise_core::fleet::table::{MAX_FILE_BYTES, check_size, decode};
use sparewise_core::run::{InMemory, MAX_RUN_BYTES, Source};

use crate::outcome::Outcome;

/// The text at `path`, in whichever encoding it was saved.
pub fn read_text(path: &Path) -> Outcome {
    let named = |error: io::Error| format!("{}: {error}", path.display());
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(named)?;
        check_size(file.metadata().map_err(named)?.len() as f64)?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(named)?;
    Ok(decode(bytes)?)
}

/// One file of a run. It is open only while it is read, since a run may have thousands.
pub enum Opened {
    OnDisk {
        path: PathBuf,
        name: String,
        size: u64,
    },
    /// Standard input or a pipe, which can be read only once.
    Piped(InMemory),
}

impl Opened {
    pub fn new(path: &Path) -> Result<Self, String> {
        let name = path.display().to_string();
        let named = |error: io::Error| format!("{name}: {error}");
        let pipe: Box<dyn Read> = if path == Path::new("-") {
            Box::new(io::stdin())
        } else {
            let metadata = path.metadata().map_err(named)?;
            if metadata.is_file() {
                return Ok(Self::OnDisk { path: path.into(), name, size: metadata.len() });
            }
            Box::new(File::open(path).map_err(named)?)
        };
        let mut bytes = Vec::new();
        pipe.take(MAX_RUN_BYTES + 1).read_to_end(&mut bytes).map_err(named)?;
        Ok(Self::Piped(InMemory { name, bytes }))
    }
}

impl Source for Opened {
    fn name(&self) -> &str {
        match self {
            Self::OnDisk { name, .. } => name,
            Self::Piped(file) => file.name(),
        }
    }

    fn size(&self) -> u64 {
        match self {
            Self::OnDisk { size, .. } => *size,
            Self::Piped(file) => file.size(),
        }
    }

    async fn read(&self, from: u64, length: usize) -> Result<Vec<u8>, ReadError> {
        let from_disk = |path: &Path| {
            let mut file = File::open(path)?;
            let mut bytes = Vec::with_capacity(length);
            file.seek(SeekFrom::Start(from))?;
            file.take(length as u64).read_to_end(&mut bytes).map(|_| bytes)
        };
        match self {
            Self::OnDisk { path, .. } => {
                from_disk(path).map_err(|error: io::Error| error.to_string().into())
            }
            Self::Piped(file) => file.read(from, length).await,
        }
    }
}
