//! Reads a file as the page does.

use std::error::Error;
use std::fs;

use sparewise_core::fleet::table::{check_size, decode};

/// The text of the file at `path`, in whichever encoding it was saved.
pub fn read_text(path: &str) -> Result<String, Box<dyn Error>> {
    let named = |error: std::io::Error| format!("{path}: {error}");
    check_size(fs::metadata(path).map_err(named)?.len() as f64)?;
    Ok(decode(fs::read(path).map_err(named)?)?)
}
