//! Files and pipes, as sources for the readers.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use sparewise_core::fleet::ReadError;
use sparewise_core::fleet::files::{InMemory, Reading, Source};
use sparewise_core::pace::at_once;

/// A file that was named on the command line.
pub struct Opened {
    name: String,
    content: Content,
}

enum Content {
    /// It is open only while it is read, since a run may have thousands.
    OnDisk { path: PathBuf, size: u64 },
    /// Standard input or a pipe, which can be read only once.
    Piped(RefCell<Box<dyn Read>>),
}

/// The files at `paths`, where `-` is standard input.
pub fn open(paths: &[PathBuf]) -> Result<Vec<Box<dyn Source>>, String> {
    paths.iter().map(|path| Ok(Box::new(Opened::new(path)?) as Box<dyn Source>)).collect()
}

/// The same, for a reader that goes through them twice. Of a pipe, just over `limit` bytes are kept.
pub fn open_to_reread(paths: &[PathBuf], limit: u64) -> Result<Vec<Box<dyn Source>>, ReadError> {
    let kept = |source: Box<dyn Source>| -> Result<Box<dyn Source>, ReadError> {
        if source.size() > 0 {
            return Ok(source);
        }
        let bytes = at_once(source.read(0, limit as usize + 1))?;
        Ok(Box::new(InMemory { name: source.name().into(), bytes }))
    };
    open(paths)?.into_iter().map(kept).collect()
}

/// `files` as the readers take them.
pub fn borrowed(files: &[Box<dyn Source>]) -> Vec<&dyn Source> {
    files.iter().map(Box::as_ref).collect()
}

impl Opened {
    pub fn new(path: &Path) -> Result<Self, String> {
        let name = path.display().to_string();
        let named = |error: io::Error| format!("{name}: {error}");
        let content = if path == Path::new("-") {
            Content::Piped(RefCell::new(Box::new(io::stdin())))
        } else {
            let file = File::open(path).map_err(named)?;
            match file.metadata().map_err(named)? {
                metadata if metadata.is_dir() => {
                    return Err(format!("{name} is a folder. Name its files."));
                }
                metadata if metadata.is_file() => {
                    Content::OnDisk { path: path.into(), size: metadata.len() }
                }
                _ => Content::Piped(RefCell::new(Box::new(file))),
            }
        };
        Ok(Self { name, content })
    }

    fn read_now(&self, from: u64, length: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        match &self.content {
            Content::OnDisk { path, .. } => {
                let mut file = File::open(path)?;
                file.seek(SeekFrom::Start(from))?;
                file.take(length as u64).read_to_end(&mut bytes)?
            }
            Content::Piped(pipe) => {
                pipe.borrow_mut().by_ref().take(length as u64).read_to_end(&mut bytes)?
            }
        };
        Ok(bytes)
    }
}

impl Source for Opened {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        match self.content {
            Content::OnDisk { size, .. } => size,
            Content::Piped(_) => 0,
        }
    }

    fn read(&self, from: u64, length: usize) -> Reading<'_> {
        Box::pin(
            async move { self.read_now(from, length).map_err(|error| error.to_string().into()) },
        )
    }
}
