//! Reads a file, or standard input, as the page does.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use sparewise_core::fleet::table::{MAX_FILE_BYTES, check_size, decode};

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
