//! The files that Python hands over.

use std::io;
use std::path::PathBuf;

use pyo3::prelude::*;
use sparewise_core::File;

/// A name with the content, or a path.
#[derive(FromPyObject)]
pub enum Given {
    Content(String, Vec<u8>),
    Path(PathBuf),
}

impl Given {
    pub fn open(self) -> io::Result<File> {
        match self {
            Self::Content(name, content) => Ok(File::new(name, content)),
            Self::Path(path) => File::open(path),
        }
    }
}

pub fn open(files: Vec<Given>) -> io::Result<Vec<File>> {
    files.into_iter().map(Given::open).collect()
}
