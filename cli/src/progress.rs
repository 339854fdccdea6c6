//! Finishes long work, and shows on a terminal how far it has come.

use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

use sparewise_core::pace::Pace;
use sparewise_core::plan::Decision;
use sparewise_core::scenario::Cluster;
use sparewise_core::task::{Resumable, Status, Task};

/// Work that is done within this shows nothing.
const REFRESH: Duration = Duration::from_millis(250);

/// Does all of `task`.
pub fn finish(label: &str, task: &mut dyn Task) {
    let is_watched = stderr().is_terminal();
    let mut shown_at = Instant::now();
    let mut has_shown = false;
    while task.step() == Status::Working {
        if is_watched && shown_at.elapsed() > REFRESH {
            _ = write!(stderr(), "\r{label}: {:3.0}%", task.progress() * 100.0);
            shown_at = Instant::now();
            has_shown = true;
        }
    }
    if has_shown {
        _ = write!(stderr(), "\r{:width$}\r", "", width = label.len() + 6);
    }
}

/// Does all of a function that pauses, and returns its result.
pub fn run<T>(label: &str, work: impl AsyncFnOnce(Pace) -> T + 'static) -> T {
    let mut task = Resumable::new(move |pace| work(pace));
    finish(label, &mut task);
    task.result.expect("a task that is done has its result")
}

/// The decision for `cluster`.
pub fn decide(cluster: &Cluster) -> Decision {
    let cluster = cluster.clone();
    run("Planning", async move |pace| Decision::new(&cluster, &pace).await)
}
