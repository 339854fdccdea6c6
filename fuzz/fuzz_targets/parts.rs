//! Any file is refused, or read as a parts list whose rate is a number.
#![no_main]

use sparewise_core::fleet::files::decode;
use sparewise_core::fleet::parts::{PartsList, Size};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(list) = decode(bytes.into()).and_then(|text| PartsList::read(&text)) {
        assert!(list.job_rate(Size { trays: 100, trays_per_rack: 10 }).interval().hours() > 0.0);
    }
});
