//! Long work that can be paused.

use alloc::boxed::Box;
use core::pin::Pin;
use core::task::{Context, Poll, Waker};

use crate::pace::Pace;

/// Whether a task has more to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Call [`Task::step`] again.
    Working,
    /// The result is final. Further steps change nothing.
    Done,
}

impl Status {
    /// `Done` if `done`.
    pub fn done_if(done: bool) -> Self {
        if done { Self::Done } else { Self::Working }
    }
}

/// Work that advances in steps of about a millisecond or less.
///
/// The caller owns the clock: it steps while it has time, reads a partial result, and cancels by
/// dropping the value. The result does not depend on how the steps were spaced.
pub trait Task {
    /// Does a little of the work.
    fn step(&mut self) -> Status;

    /// An estimate of the share that is done.
    fn progress(&self) -> f64;

    /// Does all the rest.
    #[must_use]
    fn finish(mut self) -> Self
    where
        Self: Sized,
    {
        while self.step() == Status::Working {}
        self
    }
}

/// An `async` function that [pauses](crate::pace::pause), as a task.
///
/// ```
/// # use sparewise_core::{pace::pause, task::{Resumable, Task}};
/// let work = Resumable::new(|_| async {
///     pause().await;
///     7
/// });
/// assert_eq!(work.finish().result, Some(7));
/// ```
pub struct Resumable<T> {
    work: Option<Pin<Box<dyn Future<Output = T>>>>,
    pace: Pace,
    /// What the function returned, once it is done.
    pub result: Option<T>,
}

impl<T> Resumable<T> {
    /// The work that `start` gives. It tells its progress through the pace that it is handed.
    pub fn new<F: Future<Output = T> + 'static>(start: impl FnOnce(Pace) -> F) -> Self {
        let pace = Pace::default();
        Self { work: Some(Box::pin(start(pace.clone()))), pace, result: None }
    }
}

impl<T> Task for Resumable<T> {
    fn step(&mut self) -> Status {
        let mut context = Context::from_waker(Waker::noop());
        if let Some(Poll::Ready(result)) =
            self.work.as_mut().map(|work| work.as_mut().poll(&mut context))
        {
            (self.work, self.result) = (None, Some(result));
        }
        Status::done_if(self.work.is_none())
    }

    fn progress(&self) -> f64 {
        self.pace.done()
    }
}
