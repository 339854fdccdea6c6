//! Long work that Ctrl+C stops.

use std::time::{Duration, Instant};

use pyo3::prelude::*;
use sparewise_core::Work;

/// Looking for a signal takes the GIL, which a busy thread gives up only every 5 ms.
const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// Does all of `work`, unless a signal's handler raises. Call it with the GIL released.
#[expect(clippy::redundant_closure_for_method_calls, reason = "the method alone has one lifetime")]
pub fn finish<T>(work: Work<'_, T>) -> PyResult<T> {
    let mut looked_at = Instant::now();
    work.try_finish(|_| {
        if looked_at.elapsed() > BETWEEN_LOOKS {
            Python::attach(|py| py.check_signals())?;
            looked_at = Instant::now();
        }
        Ok(())
    })
}
