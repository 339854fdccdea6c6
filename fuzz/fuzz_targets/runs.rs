//! Any files are refused, or read as a run whose shares are numbers that sum to 1. A form feed parts two files.
#![no_main]

use sparewise_core::fleet::files::{InMemory, Source};
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::run::{Columns, FileKind, Run, wording};
use sparewise_core::{File, RunOptions, measure_run};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    at_once(FileKind::of(&InMemory::new(bytes)));
    let files: Vec<InMemory> = bytes.split(|&byte| byte == 0x0C).map(InMemory::new).collect();
    let files: Vec<&dyn Source> = files.iter().map(|file| file as &dyn Source).collect();
    let Ok(run) = at_once(Run::read(&files, &Columns::default(), &Pace::default())) else { return };
    let shares: Vec<f64> = run.breakdown().slices().map(|(_, share)| share).collect();
    assert!(shares.iter().all(|share| (-1e-9..=1.0 + 1e-9).contains(share)), "{shares:?}");
    assert!((shares.iter().sum::<f64>() - 1.0).abs() < 1e-6, "{shares:?}");
    assert!(!wording::headline(&run).contains("NaN"));
    assert!(
        run.inputs().into_iter().all(|(input, value)| input.allows(value)),
        "{:?}",
        run.inputs()
    );
    let files: Vec<File> =
        bytes.split(|&byte| byte == 0x0C).map(|file| File::new("", file)).collect();
    let report = measure_run(&files, &RunOptions::default()).finish().map(|run| run.report);
    assert!(report == report.clone(), "a figure is not a number");
});
