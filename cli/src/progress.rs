//! Finishes long work, and shows on a terminal how far it has come.

use std::convert::Infallible;
use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

use sparewise_core::Work;

/// Work that is done within this shows nothing.
const REFRESH: Duration = Duration::from_millis(250);

/// Does all of `work`, which the terminal knows by its `label`.
pub fn finish<T>(label: &str, work: Work<'_, T>) -> T {
    if !stderr().is_terminal() {
        return work.finish();
    }
    let mut shown_at = Instant::now();
    let mut has_shown = false;
    let Ok(result) = work.try_finish(|done| {
        if shown_at.elapsed() > REFRESH {
            _ = write!(stderr(), "\r{label}: {:3.0}%", done * 100.0);
            shown_at = Instant::now();
            has_shown = true;
        }
        Ok::<(), Infallible>(())
    });
    if has_shown {
        _ = write!(stderr(), "\r{:width$}\r", "", width = label.len() + 6);
    }
    result
}
