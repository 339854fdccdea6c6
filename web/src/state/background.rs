//! Ties a [`Work`] to the page: an effect passes it each request, the scheduler gives it turns, and
//! memos tell what it has found.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::pace::Pace;
use sparewise_core::simulation::Refusal;
use sparewise_core::task::{Status, Task};
use sparewise_work::{Answer, Freshness, Timing, Work};

use super::Control;
use super::rest::rested;
use crate::browser::scheduler::{self, Worker};
use crate::browser::time::now;

/// Background work that answers requests of type `Q` with values of type `V`.
pub struct Background<Q: Send + Sync + 'static, V: Send + Sync + 'static> {
    pub control: Control,
    latest: Memo<Option<Arc<Answer<Q, V>>>>,
}

impl<Q: Send + Sync, V: Send + Sync> Clone for Background<Q, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Q: Send + Sync, V: Send + Sync> Copy for Background<Q, V> {}

impl<Q: PartialEq + Send + Sync, V: Send + Sync> Background<Q, V> {
    /// Has `work` answer whatever `request` asks for, which must be all that the result depends on.
    ///
    /// The work hears of a request from an effect, which runs before the next paint or input. So
    /// nobody sees the moment between, in which the old answer is still called final.
    pub fn run<T: Task + 'static>(
        request: impl Fn() -> Option<Q> + Send + Sync + 'static,
        work: Work<Q, T, V>,
    ) -> Self {
        let request = Memo::new(move |_| request().map(Arc::new));
        let work = RwSignal::new_local(work);
        let worker = StoredValue::new_local(Rc::new(work));
        let wake = move || {
            if work.read_untracked().stage().is_working() {
                scheduler::enqueue(worker.get_value());
            }
        };
        let resume = move |()| {
            work.write().resume();
            wake();
        };
        Effect::new(move || {
            let request = request.get();
            untrack(|| work.maybe_update(|work| work.ask(request, now)));
            wake();
        });
        let control = Control {
            stage: Memo::new(move |_| work.read().stage()),
            freshness: Memo::new(move |_| work.read().freshness()),
            has_heard: Memo::new(move |_| work.read().has_heard(request.read().as_deref())),
            cancel: Callback::new(move |()| work.write().cancel()),
            resume: Callback::new(resume),
        };
        let latest = Memo::new_with_compare(
            move |_| work.read().latest(),
            |old, new| match (old, new) {
                (Some(Some(old)), Some(Some(new))) => !Arc::ptr_eq(old, new),
                (Some(None), Some(None)) => false,
                _ => true,
            },
        );
        Self { control, latest }
    }

    /// Runs a task that may have partial answers, and waits for its turn. See [`Work::new`].
    pub fn new<T: Task + 'static>(
        request: impl Fn() -> Option<Q> + Send + Sync + 'static,
        start: impl Fn(&Q) -> Result<T, Refusal> + 'static,
        read: fn(&Q, &mut T, Status) -> Option<V>,
    ) -> Self {
        let start = move |request: &Arc<Q>| start(request).map_err(|refusal| refusal.to_string());
        Self::run(request, Work::new(Timing::Later, start, read))
    }

    /// Runs a function that pauses. If it is quick, its answer is there before the next paint.
    pub fn prompt(
        request: impl Fn() -> Option<Q> + Send + Sync + 'static,
        function: impl AsyncFn(&Q, &Pace) -> V + Copy + 'static,
    ) -> Self {
        Self::run(request, Work::of_function(Timing::Prompt, function))
    }

    /// Runs a function that pauses and is never quick, so it lets prompt work go first.
    pub fn later(
        request: impl Fn() -> Option<Q> + Send + Sync + 'static,
        function: impl AsyncFn(&Q, &Pace) -> V + Copy + 'static,
    ) -> Self {
        Self::run(request, Work::of_function(Timing::Later, function))
    }

    /// Runs a function that pauses once its request has come to rest, which leaves a slider its frames.
    pub fn at_rest(
        request: impl Fn() -> Q + Send + Sync + 'static,
        function: impl AsyncFn(&Q, &Pace) -> V + Copy + 'static,
    ) -> Self
    where
        Q: Clone,
    {
        let (rested, is_moving) = rested(Memo::new(move |_| request()));
        let work = Self::later(move || Some(rested.get()), function);
        Self { control: work.control.put_off(is_moving), ..work }
    }

    /// This work, whose answer is not final while the `source` of its request is stale or under way.
    pub fn fed_by(self, source: Control) -> Self {
        Self { control: self.control.fed_by(source), ..self }
    }

    /// The latest answer, which stays until the next is ready. Whatever shows it must also show its freshness.
    pub fn latest(self) -> Option<Arc<Answer<Q, V>>> {
        self.latest.get()
    }

    /// The full answer to the present request.
    pub fn finished(self) -> Option<Arc<Answer<Q, V>>> {
        self.latest().filter(|_| self.control.freshness() == Freshness::Final)
    }
}

/// The signal is gone once its view has been left, and then wants no more turns.
impl<Q: PartialEq + 'static, T: Task + 'static, V: 'static> Worker
    for RwSignal<Work<Q, T, V>, LocalStorage>
{
    fn is_urgent(&self) -> bool {
        self.try_read_untracked().is_some_and(|work| work.is_urgent(now))
    }

    fn take_turn(&self) -> bool {
        self.try_maybe_update(|work| (work.take_turn(now), work.stage().is_working())) == Some(true)
    }
}
