//! Long work that its caller can watch and stop.

use alloc::boxed::Box;
use core::fmt;
use core::pin::Pin;
use core::task::{Context, Poll, Waker};

use crate::pace::{Pace, at_once};

/// A result that has yet to be worked out.
///
/// ```
/// # use sparewise_core::{Scenario, decide};
/// let plan = decide(&Scenario::default()).finish();
/// assert_eq!(plan.total_gpus, 73_728);
/// ```
#[must_use = "nothing is worked out until `finish` is called"]
pub struct Work<'a, T> {
    future: Pin<Box<dyn Future<Output = T> + 'a>>,
    pace: Pace,
}

impl<'a, T> Work<'a, T> {
    pub(super) fn new(work: impl AsyncFnOnce(&Pace) -> T + 'a) -> Self {
        let pace = Pace::default();
        let own = pace.clone();
        Self { future: Box::pin(async move { work(&own).await }), pace }
    }

    /// Does all of the work, on this thread.
    pub fn finish(self) -> T {
        at_once(self.future)
    }

    /// Does the work, and calls `watch` about once a millisecond with the share that is done.
    ///
    /// # Errors
    /// The first error of `watch`, which stops the work.
    ///
    /// ```
    /// # use sparewise_core::{Scenario, decide};
    /// let scenario = Scenario::default();
    /// let stopped = decide(&scenario).try_finish(|_done| Err("no time"));
    /// assert_eq!(stopped.err(), Some("no time"));
    /// ```
    pub fn try_finish<E>(mut self, mut watch: impl FnMut(f64) -> Result<(), E>) -> Result<T, E> {
        let mut context = Context::from_waker(Waker::noop());
        loop {
            if let Poll::Ready(result) = self.future.as_mut().poll(&mut context) {
                return Ok(result);
            }
            watch(self.pace.done())?;
        }
    }
}

impl<T> fmt::Debug for Work<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Work").finish_non_exhaustive()
    }
}
