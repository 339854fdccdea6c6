//! Any file is refused, or read as a log whose figures are numbers, in its own format and in every other.
#![no_main]

use sparewise_core::choice::Choice;
use sparewise_core::fleet::files::{InMemory, Source};
use sparewise_core::fleet::log::{DateOrder, Format, Log, LogFile, Summary, Window};
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::units::TimeUnit;
use sparewise_core::{File, LogOptions, read_log};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files: Vec<InMemory> = bytes.split(|&byte| byte == 0x0C).map(InMemory::new).collect();
    let files: Vec<&dyn Source> = files.iter().map(|file| file as &dyn Source).collect();
    let Ok(file) = at_once(LogFile::open(&files, None, &Pace::default())) else { return };
    let mut other = file.mapping_as(Format::ALL[bytes.len() % Format::ALL.len()]);
    other.date_order = Some(DateOrder::DayFirst);
    other.time_unit = Some(TimeUnit::Hour);
    for mapping in [file.detected, other] {
        if let Ok(log) = at_once(Log::read(&file.table, &mapping, &Pace::default()))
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
            assert!(summary.planned(None).is_ok(), "{:?}", summary.inputs());
        }
    }
    let mut options = LogOptions::default();
    options.units = Some(64);
    let report = read_log(&[File::new("", bytes)], &options).finish().map(|log| log.report);
    assert!(report == report.clone(), "a figure is not a number");
});
