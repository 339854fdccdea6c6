//! Long work that can be paused.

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
