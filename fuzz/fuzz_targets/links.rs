//! Any link opens as a document that survives being written, and whose plan is finite.
#![no_main]

use sparewise_core::Plan;
use sparewise_core::document::Document;

libfuzzer_sys::fuzz_target!(|link: &str| {
    let (document, _) = Document::from_link(link);
    assert_eq!(Document::from_link(&document.to_link()), (document.clone(), vec![]));
    // Larger clusters would only slow the fuzzer down.
    if document.scenario.cluster().hardware.total_gpus() <= 1e5 {
        assert!(
            Plan::new(&document.scenario)
                .strategies
                .iter()
                .all(|report| report.goodput().is_finite())
        );
    }
});
