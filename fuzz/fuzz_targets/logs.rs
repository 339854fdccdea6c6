//! Any file is refused, or read as a log whose figures are numbers.
#![no_main]

use std::sync::Arc;

use sparewise_core::fleet::log::{DateOrder, Import, Mapping, Summary, Window, is_heading};
use sparewise_core::fleet::table::{Table, decode};
use sparewise_core::task::Task;
use sparewise_core::units::TimeUnit;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(table) = decode(bytes.into()).and_then(|text| Table::read(text, is_heading)) else {
        return;
    };
    let mapping = Mapping {
        date_order: Some(DateOrder::DayFirst),
        time_unit: Some(TimeUnit::Hour),
        ..Mapping::detect(&table)
    };
    if let Some(Ok(log)) = Import::new(Arc::new(table), mapping).finish().result
        && let Ok(summary) = Summary::new(&log, log.units_named(), &Window::default())
    {
        assert!(summary.observation.mtbf().hours() >= 0.0 && summary.replay.drift >= 0.0);
        assert!(summary.replay.spares_for(0.99).observed <= summary.replay.peak());
        assert!(!log.clock.show(summary.window.0).is_empty());
    }
});
