//! Work in the background, with typed requests and answers.
//!
//! A result is only ever handed out with the request that it answers, so one that has fallen behind
//! the inputs is known to be stale.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::Arc;

use sparewise_core::pace::Pace;
use sparewise_core::simulation::Refusal;
use sparewise_core::task::{Resumable, Status, Task};

use super::control::{Control, Erased, Freshness, Start, Timing, Worker};

/// A result, and what was asked.
pub struct Answer<Q, V> {
    pub request: Arc<Q>,
    pub value: V,
}

struct TaskWorker<Q, T, V> {
    request: Arc<Q>,
    task: T,
    read: fn(&Q, &mut T, Status) -> Option<V>,
}

impl<Q: Any + Send + Sync, T: Task, V: Any + Send + Sync> Worker for TaskWorker<Q, T, V> {
    fn task(&mut self) -> &mut dyn Task {
        &mut self.task
    }

    fn answer(&mut self, status: Status) -> Option<Erased> {
        let value = (self.read)(&self.request, &mut self.task, status)?;
        Some(Arc::new(Answer { request: self.request.clone(), value }))
    }
}

impl Worker for Resumable<Erased> {
    fn task(&mut self) -> &mut dyn Task {
        self
    }

    fn answer(&mut self, _: Status) -> Option<Erased> {
        self.result.take()
    }
}

/// Background work that answers requests of type `Q` with values of type `V`.
pub struct Background<Q, V> {
    pub control: Control,
    types: PhantomData<fn(Q) -> V>,
}

impl<Q, V> Clone for Background<Q, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Q, V> Copy for Background<Q, V> {}

impl<Q: Any + PartialEq + Send + Sync, V: Any + Send + Sync> Background<Q, V> {
    /// Works on whatever `request` asks for, which must be all that the result depends on.
    ///
    /// `start` makes the task, or says why it cannot. `read` takes a value from the task; while
    /// that is still working, it may decline to give a partial one.
    pub fn new<T: Task + 'static>(
        request: impl Fn() -> Option<Q> + Send + Sync + 'static,
        start: impl Fn(&Q) -> Result<T, Refusal> + 'static,
        read: fn(&Q, &mut T, Status) -> Option<V>,
    ) -> Self {
        Self::started_by(request, task(start, read), Timing::Later)
    }

    /// The same for a task whose first partial answer the user waits for. It gets up to so many `turns` at once.
    pub fn eager<T: Task + 'static>(
        turns: u8,
        request: impl Fn() -> Option<Q> + Send + Sync + 'static,
        start: impl Fn(&Q) -> Result<T, Refusal> + 'static,
        read: fn(&Q, &mut T, Status) -> Option<V>,
    ) -> Self {
        Self::started_by(request, task(start, read), Timing::Eager(turns))
    }

    /// The same for a function that pauses. If it is quick, its answer is there at once.
    pub fn prompt(
        request: impl Fn() -> Option<Q> + Send + Sync + 'static,
        work: impl AsyncFn(&Q, &Pace) -> V + Copy + 'static,
    ) -> Self {
        Self::started_by(request, resumable(work), Timing::Prompt)
    }

    /// The same for a function that is never quick, and lets prompt work go first.
    pub fn later(
        request: impl Fn() -> Option<Q> + Send + Sync + 'static,
        work: impl AsyncFn(&Q, &Pace) -> V + Copy + 'static,
    ) -> Self {
        Self::started_by(request, resumable(work), Timing::Later)
    }

    fn started_by(
        request: impl Fn() -> Option<Q> + Send + Sync + 'static,
        start: Start,
        timing: Timing,
    ) -> Self {
        let request = Box::new(move || request().map(|request| Arc::new(request) as Erased));
        let same = |one: &Erased, other: &Erased| one.downcast_ref::<Q>() == other.downcast_ref();
        Self { control: Control::new(request, same, start, timing), types: PhantomData }
    }

    /// The same work, whose answer is not final while the work that feeds its request is under way.
    pub fn fed_by(self, source: Control) -> Self {
        Self { control: self.control.fed_by(source), ..self }
    }

    /// The same work, whose answer stays good as a partial one when only what `alike` overlooks has changed.
    pub fn partial_if(self, alike: fn(&Q, &Q) -> bool) -> Self {
        let alike = move |one: &Erased, other: &Erased| {
            one.downcast_ref()
                .zip(other.downcast_ref())
                .is_some_and(|(one, other)| alike(one, other))
        };
        Self { control: self.control.partial_if(Box::new(alike)), ..self }
    }

    /// The latest answer, which stays until the next is ready. Whatever shows it must also show its freshness.
    pub fn latest(self) -> Option<Arc<Answer<Q, V>>> {
        self.control.answer()?.downcast().ok()
    }

    /// The full answer to the present request.
    pub fn finished(self) -> Option<Arc<Answer<Q, V>>> {
        self.latest().filter(|_| self.control.freshness() == Freshness::Final)
    }
}

fn task<Q: Any + Send + Sync, T: Task + 'static, V: Any + Send + Sync>(
    start: impl Fn(&Q) -> Result<T, Refusal> + 'static,
    read: fn(&Q, &mut T, Status) -> Option<V>,
) -> Start {
    Box::new(move |request| {
        let request: Arc<Q> = request.downcast().ok()?;
        Some(start(&request).map(|task| Box::new(TaskWorker { request, task, read }) as _))
    })
}

fn resumable<Q: Any + Send + Sync, V: Any + Send + Sync>(
    work: impl AsyncFn(&Q, &Pace) -> V + Copy + 'static,
) -> Start {
    Box::new(move |request| {
        let request: Arc<Q> = request.downcast().ok()?;
        let answer = async move |pace: Pace| {
            Arc::new(Answer { value: work(&request, &pace).await, request }) as Erased
        };
        Some(Ok(Box::new(Resumable::new(answer))))
    })
}
