//! Advances a core task in slices, and restarts it when its inputs change. The latest request wins.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::task::{Status, Task};

use crate::browser::{scheduler, time};

/// Milliseconds of work in one turn.
const SLICE: f64 = 6.0;
/// Milliseconds between two partial results.
const REFRESH: f64 = 150.0;

/// Where some work stands.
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

/// Results are type-erased, so that the machinery is compiled once.
type Shared = Arc<dyn Any + Send + Sync>;

trait Worker {
    fn task(&mut self) -> &mut dyn Task;
    fn result(&mut self, done: bool) -> Option<Shared>;
}

impl<T: Task, R: Any + Send + Sync, F: FnMut(&mut T, bool) -> Option<R>> Worker for (T, F) {
    fn task(&mut self) -> &mut dyn Task {
        &mut self.0
    }

    fn result(&mut self, done: bool) -> Option<Shared> {
        self.1(&mut self.0, done).map(|result| Arc::new(result) as Shared)
    }
}

type Request = Option<Result<Box<dyn Worker>, String>>;

/// The controls of some background work.
#[derive(Clone, Copy)]
pub struct Control {
    pub stage: RwSignal<Stage>,
    latest: RwSignal<Option<Shared>>,
    /// Counts requests. A turn that belongs to an earlier one stops.
    generation: StoredValue<u32>,
    restarts: RwSignal<u32>,
}

impl Control {
    fn new(request: Box<dyn Fn() -> Request>) -> Self {
        let control = Self {
            stage: RwSignal::new(Stage::Idle),
            latest: RwSignal::new(None),
            generation: StoredValue::new(0),
            restarts: RwSignal::new(0),
        };
        Effect::new(move || {
            control.restarts.track();
            control.generation.update_value(|generation| *generation += 1);
            match request() {
                Some(Ok(worker)) => control.start(worker),
                refused => {
                    control.latest.set(None);
                    control
                        .stage
                        .set(refused.and_then(Result::err).map_or(Stage::Idle, Stage::Refused));
                }
            }
        });
        control
    }

    fn start(self, mut worker: Box<dyn Worker>) {
        let (generation, mut shown_at) = (self.generation.get_value(), f64::NEG_INFINITY);
        self.stage.set(Stage::Working(0.0));
        scheduler::spawn(Box::new(move || {
            if self.generation.try_get_value() != Some(generation) {
                return false;
            }
            let (deadline, mut done) = (time::now() + SLICE, false);
            while !done && time::now() < deadline {
                done = worker.task().step() == Status::Done;
            }
            if done || deadline - shown_at > REFRESH {
                shown_at = deadline;
                self.stage.set(if done {
                    Stage::Done
                } else {
                    Stage::Working(worker.task().progress())
                });
                if let Some(result) = worker.result(done) {
                    self.latest.set(Some(result));
                }
            }
            !done
        }));
    }

    pub fn cancel(self) {
        self.generation.update_value(|generation| *generation += 1);
        self.stage.set(Stage::Cancelled);
    }

    pub fn restart(self) {
        *self.restarts.write() += 1;
    }
}

/// Background work whose results are of type `R`. The last result stays until the next is ready.
pub struct Background<R> {
    pub control: Control,
    result: PhantomData<fn() -> R>,
}

impl<R> Clone for Background<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Background<R> {}

impl<R: Any + Send + Sync> Background<R> {
    /// Runs what `request` gives, again whenever a signal that it reads changes.
    ///
    /// A request is a task, and a function that reads a result from it. That is told whether the
    /// task is done, and may decline to give a partial result.
    pub fn new<T, F>(request: impl Fn() -> Option<Result<(T, F), String>> + 'static) -> Self
    where
        T: Task + 'static,
        F: FnMut(&mut T, bool) -> Option<R> + 'static,
    {
        let erased = move || {
            request().map(|request| request.map(|worker| Box::new(worker) as Box<dyn Worker>))
        };
        Self { control: Control::new(Box::new(erased)), result: PhantomData }
    }

    /// The latest result.
    pub fn get(self) -> Option<Arc<R>> {
        self.control.latest.get()?.downcast().ok()
    }
}
