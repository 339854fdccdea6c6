//! Advances a core task in slices, and starts over when its request changes.
//!
//! A result is only ever handed out with the request that it answers, so one that has fallen behind
//! the inputs is known to be stale.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::simulation::Refusal;
use sparewise_core::task::{Status, Task};

use crate::browser::{scheduler, time};

/// Milliseconds of work in one turn.
const SLICE: f64 = 6.0;
/// Milliseconds between two partial results.
const REFRESH: f64 = 150.0;

/// A result, and what was asked.
pub struct Answer<Q, V> {
    pub request: Arc<Q>,
    pub value: V,
}

/// How the latest answer stands to the present request.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Freshness {
    /// There is none.
    Missing,
    /// It answers an earlier request.
    Stale,
    /// It answers this one, from part of the work.
    Partial,
    /// It answers this one in full. Only then may it be exported or applied.
    Final,
}

/// Where the work on the present request stands.
#[derive(Clone, PartialEq)]
pub enum Stage {
    /// Nothing is asked for.
    Idle,
    /// This share is done.
    Working(f64),
    Done,
    Cancelled,
    /// It was not started, for this reason.
    Refused(String),
}

/// Requests and answers have their types erased here, so that the machinery is compiled once.
type Erased = Arc<dyn Any + Send + Sync>;
type Start = Box<dyn Fn(Erased) -> Option<Result<Box<dyn Worker>, Refusal>>>;

#[derive(Clone)]
struct Latest {
    request: Erased,
    answer: Erased,
    status: Status,
}

trait Worker {
    fn task(&mut self) -> &mut dyn Task;
    fn latest(&mut self, status: Status) -> Option<Latest>;
}

struct TypedWorker<Q, T, V> {
    request: Arc<Q>,
    task: T,
    read: fn(&Q, &mut T, Status) -> Option<V>,
}

impl<Q: Any + Send + Sync, T: Task, V: Any + Send + Sync> Worker for TypedWorker<Q, T, V> {
    fn task(&mut self) -> &mut dyn Task {
        &mut self.task
    }

    fn latest(&mut self, status: Status) -> Option<Latest> {
        let value = (self.read)(&self.request, &mut self.task, status)?;
        let answer = Arc::new(Answer { request: self.request.clone(), value });
        Some(Latest { request: self.request.clone(), answer, status })
    }
}

/// The state and the controls of some background work, whatever its types.
#[derive(Clone, Copy)]
pub struct Control {
    stage: RwSignal<Stage>,
    latest: RwSignal<Option<Latest>>,
    freshness: Memo<Freshness>,
    worker: StoredValue<Option<Box<dyn Worker>>, LocalStorage>,
    /// Counts starts and stops. A turn that was queued before the last of them does nothing.
    generation: StoredValue<u32>,
}

impl Control {
    fn new(
        request: Box<dyn Fn() -> Option<Erased> + Send + Sync>,
        same: fn(&Erased, &Erased) -> bool,
        start: Start,
    ) -> Self {
        let request =
            Memo::new_owning(move |before: Option<Option<Erased>>| match (before, request()) {
                (Some(Some(before)), Some(now)) if same(&before, &now) => (Some(before), false),
                (_, now) => (now, true),
            });
        let latest = RwSignal::new(None::<Latest>);
        let freshness = Memo::new(move |_| match (latest.get(), request.get()) {
            (None, _) => Freshness::Missing,
            (Some(latest), Some(request)) if same(&latest.request, &request) => match latest.status
            {
                Status::Working => Freshness::Partial,
                Status::Done => Freshness::Final,
            },
            (Some(_), _) => Freshness::Stale,
        });
        let (stage, worker) = (RwSignal::new(Stage::Idle), StoredValue::new_local(None));
        let control = Self { stage, latest, freshness, worker, generation: StoredValue::new(0) };
        Effect::new(move || {
            let request = request.get();
            control.stop(Stage::Idle);
            worker.set_value(None);
            match request.and_then(|request| untrack(|| start(request))) {
                Some(Ok(started)) => {
                    worker.set_value(Some(started));
                    control.resume();
                }
                refused => {
                    latest.set(None);
                    stage.set(
                        refused
                            .and_then(Result::err)
                            .map_or(Stage::Idle, |refusal| Stage::Refused(refusal.to_string())),
                    );
                }
            }
        });
        control
    }

    fn fed_by(self, source: Self) -> Self {
        let freshness = Memo::new(move |_| match self.freshness() {
            Freshness::Partial | Freshness::Final if source.is_stale() => Freshness::Stale,
            Freshness::Final if matches!(source.stage(), Stage::Working(_)) => Freshness::Partial,
            own => own,
        });
        Self { freshness, ..self }
    }

    pub fn stage(self) -> Stage {
        self.stage.get()
    }

    pub fn freshness(self) -> Freshness {
        self.freshness.get()
    }

    pub fn is_stale(self) -> bool {
        self.freshness() == Freshness::Stale
    }

    /// Stops the work. It is kept, so that [`Self::resume`] can go on from there.
    pub fn cancel(self) {
        if matches!(self.stage.get_untracked(), Stage::Working(_)) {
            self.stop(Stage::Cancelled);
        }
    }

    pub fn resume(self) {
        self.stop(Stage::Working(0.0));
        let (generation, mut shown_at) = (self.generation.get_value(), f64::NEG_INFINITY);
        scheduler::spawn(Box::new(move || {
            self.generation.try_get_value() == Some(generation)
                && self.take_turn(&mut shown_at) == Status::Working
        }));
    }

    fn stop(self, stage: Stage) {
        *self.generation.write_value() += 1;
        self.stage.set(stage);
    }

    fn take_turn(self, shown_at: &mut f64) -> Status {
        let Some(mut worker) = self.worker.write_value().take() else { return Status::Done };
        let (deadline, mut status) = (time::now() + SLICE, Status::Working);
        while status == Status::Working && time::now() < deadline {
            status = worker.task().step();
        }
        if status == Status::Done || deadline - *shown_at > REFRESH {
            *shown_at = deadline;
            self.stage.set(match status {
                Status::Working => Stage::Working(worker.task().progress()),
                Status::Done => Stage::Done,
            });
            if let Some(latest) = worker.latest(status) {
                self.latest.set(Some(latest));
            }
        }
        self.worker.set_value((status == Status::Working).then_some(worker));
        status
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
        let start: Start = Box::new(move |request| {
            let request: Arc<Q> = request.downcast().ok()?;
            Some(start(&request).map(|task| Box::new(TypedWorker { request, task, read }) as _))
        });
        let control = Control::new(
            Box::new(move || request().map(|request| Arc::new(request) as Erased)),
            |one, other| one.downcast_ref::<Q>() == other.downcast_ref(),
            start,
        );
        Self { control, types: PhantomData }
    }

    /// The same work, whose answer is not final while the work that feeds its request is under way.
    pub fn fed_by(self, source: Control) -> Self {
        Self { control: self.control.fed_by(source), ..self }
    }

    /// The latest answer, which stays until the next is ready. Whatever shows it must also show its freshness.
    pub fn latest(self) -> Option<Arc<Answer<Q, V>>> {
        self.control.latest.get()?.answer.downcast().ok()
    }

    /// The full answer to the present request.
    pub fn finished(self) -> Option<Arc<Answer<Q, V>>> {
        self.latest().filter(|_| self.control.freshness() == Freshness::Final)
    }
}
