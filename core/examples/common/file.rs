//! Reads a file for an example.

use std::fs;
use std::io::Read;

use sparewise_core::fleet::ReadError;
use sparewise_core::fleet::files::{Reading, Source};

/// A file on disk.
pub struct OnDisk {
    path: String,
    file: fs::File,
}

impl OnDisk {
    pub fn open(path: &str) -> Result<Self, String> {
        let file = fs::File::open(path).map_err(|error| format!("{path}: {error}"))?;
        Ok(Self { path: path.into(), file })
    }
}

impl Source for OnDisk {
    fn name(&self) -> &str {
        &self.path
    }

    fn size(&self) -> u64 {
        self.file.metadata().map_or(0, |metadata| metadata.len())
    }

    /// Logs and parts lists are read once and in order.
    fn read(&self, _: u64, length: usize) -> Reading<'_> {
        let mut bytes = Vec::new();
        let outcome = (&self.file).take(length as u64).read_to_end(&mut bytes);
        Box::pin(async move {
            outcome.map(|_| bytes).map_err(|error| ReadError::from(error.to_string()))
        })
    }
}
