//! Any stored text is refused, or read as scenarios that survive being written.
#![no_main]

use sparewise_core::saved::{Saved, read, write};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let scenarios: Vec<Saved> = read(text).into_iter().flatten().flatten().collect();
    assert_eq!(read(&write(&scenarios).to_string()), Ok(scenarios.into_iter().map(Ok).collect()));
});
