//! Any file is refused, or read as a log whose figures are numbers, in its own format and in every other.
#![no_main]

use sparewise_core::choice::Choice;
use sparewise_core::fleet::log::{
    DateOrder, Format, Import, LogFile, Mapping, Report, Summary, Window,
};
use sparewise_core::fleet::table::decode;
use sparewise_core::task::Task;
use sparewise_core::units::TimeUnit;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(file) = decode(bytes.into()).and_then(LogFile::open) else { return };
    let other = Mapping {
        date_order: Some(DateOrder::DayFirst),
        time_unit: Some(TimeUnit::Hour),
        ..file.mapping_as(Format::ALL[bytes.len() % Format::ALL.len()])
    };
    for mapping in [file.detected, other] {
        if let Some(Ok(log)) = Import::new(file.table.clone(), mapping).finish().result
            && let Ok(summary) =
                Summary::new(&log, Some(log.units_named().max(1)), &Window::default())
        {
            assert!(summary.observation.mtbf().hours() >= 0.0);
            if let Some(down) = &summary.downtime {
                assert!(
                    down.replay.drift >= 0.0
                        && down.replay.spares_for(0.99).observed <= down.replay.peak()
                );
            }
            assert!(
                Report::new(&log, &summary) == Report::new(&log, &summary),
                "a figure is not a number"
            );
        }
    }
});
