//! Advances some work in slices, and starts over when its request changes.
//!
//! Requests and answers have their types erased here, so that the machinery is compiled once.

use std::any::Any;
use std::cell::Cell;
use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::simulation::Refusal;
use sparewise_core::task::{Status, Task};

use crate::browser::scheduler::{self, Queue};
use crate::browser::time;

/// Milliseconds of work in one turn.
const SLICE: f64 = 6.0;
/// The same for an eager turn. One update of the page may hold four in all.
const EAGER_SLICE: f64 = 3.0;
/// Milliseconds between two partial results.
const REFRESH: f64 = 150.0;
/// Milliseconds for which prompt work goes first, and is not dropped for a newer request.
/// Under a slider, it would otherwise never finish.
const PATIENCE: f64 = 150.0;

thread_local! {
    /// Milliseconds in a prompt turn. The page's very first goes mostly to compiling, and has no earlier answer to show.
    static PROMPT_SLICE: Cell<f64> = const { Cell::new(30.0) };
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

/// When work gets its first turn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Timing {
    /// As the page is being updated. If that turn is enough, the answer is never seen to be stale.
    Prompt,
    /// The same, for up to so many short turns until it has a partial answer. Failing that, it goes ahead of ordinary work.
    Eager(u8),
    Later,
}

pub(super) type Erased = Arc<dyn Any + Send + Sync>;
pub(super) type Request = Box<dyn Fn() -> Option<Erased> + Send + Sync>;
pub(super) type Likeness = Box<dyn Fn(&Erased, &Erased) -> bool + Send + Sync>;
pub(super) type Start = Box<dyn Fn(Erased) -> Option<Result<Box<dyn Worker>, Refusal>>>;

pub(super) trait Worker {
    fn task(&mut self) -> &mut dyn Task;
    fn answer(&mut self, status: Status) -> Option<Erased>;
}

#[derive(Clone)]
struct Latest {
    request: Erased,
    answer: Erased,
    status: Status,
}

impl PartialEq for Latest {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.answer, &other.answer)
    }
}

struct Running {
    worker: Box<dyn Worker>,
    request: Erased,
    /// Until when it goes first.
    urgent_until: f64,
    /// Whether a newer request waits for it.
    is_overtaken: bool,
    /// Whether the user is waiting for its first partial answer.
    is_awaited: bool,
}

impl Running {
    fn advance(&mut self, slice: f64) -> Status {
        let (deadline, mut status) = (time::now() + slice, Status::Working);
        while status == Status::Working && time::now() < deadline {
            status = self.worker.task().step();
        }
        status
    }

    fn latest(&mut self, status: Status) -> Option<Latest> {
        Some(Latest { request: self.request.clone(), answer: self.worker.answer(status)?, status })
    }

    fn is_urgent(&self) -> bool {
        time::now() < self.urgent_until
    }

    fn queue(&self) -> Queue {
        if self.is_awaited || self.is_urgent() { Queue::Urgent } else { Queue::Ordinary }
    }
}

/// What became of a request when it arrived.
#[derive(Clone)]
enum Arrival {
    /// There is nothing to work on.
    Declined(Stage),
    Finished(Option<Latest>),
    /// With a first partial answer, if it has one.
    Started(Option<Latest>),
    /// It waits for the work before it.
    Waiting,
}

/// The state and the controls of some background work, whatever its types.
#[derive(Clone, Copy)]
pub struct Control {
    stage: RwSignal<Stage>,
    request: Memo<Option<Erased>>,
    stored: RwSignal<Option<Latest>>,
    latest: Memo<Option<Latest>>,
    freshness: Memo<Freshness>,
    running: StoredValue<Option<Running>, LocalStorage>,
    /// Counts starts and stops. A turn that was queued before the last of them does nothing.
    generation: StoredValue<u32>,
    /// Fires when a request that has waited can start.
    freed: Trigger,
    /// Whether it always has a request, so that nothing that it feeds can do without its answer.
    is_prompt: bool,
}

impl Control {
    pub(super) fn new(
        request: Request,
        same: fn(&Erased, &Erased) -> bool,
        start: Start,
        timing: Timing,
    ) -> Self {
        let request =
            Memo::new_owning(move |before: Option<Option<Erased>>| match (before, request()) {
                (Some(Some(before)), Some(now)) if same(&before, &now) => (Some(before), false),
                (_, now) => (now, true),
            });
        let (running, generation) = (StoredValue::new_local(None::<Running>), StoredValue::new(0));
        let (start, freed) = (StoredValue::new_local(start), Trigger::new());
        let arrive = move |_: Option<&Arrival>| {
            freed.track();
            let request = request.get();
            if let Some(running) = running
                .write_value()
                .as_mut()
                .filter(|running| running.is_urgent() && request.is_some())
            {
                running.is_overtaken = true;
                return Arrival::Waiting;
            }
            *generation.write_value() += 1;
            running.set_value(None);
            let (arrival, started) = untrack(|| begin(request, &start.read_value(), timing));
            running.set_value(started);
            arrival
        };
        let (arrival, stored) = (Memo::new_with_compare(arrive, |_, _| true), RwSignal::new(None));
        let latest = Memo::new(move |_| match arrival.get() {
            Arrival::Declined(_) => None,
            Arrival::Finished(latest) => latest,
            Arrival::Started(Some(first)) => stored
                .get()
                .filter(|later: &Latest| Arc::ptr_eq(&later.request, &first.request))
                .or(Some(first)),
            Arrival::Started(None) | Arrival::Waiting => stored.get(),
        });
        let freshness = Memo::new(move |_| match (latest.get(), request.get()) {
            (None, _) => Freshness::Missing,
            (Some(latest), Some(request)) if same(&latest.request, &request) => match latest.status
            {
                Status::Working => Freshness::Partial,
                Status::Done => Freshness::Final,
            },
            (Some(_), _) => Freshness::Stale,
        });
        let control = Self {
            stage: RwSignal::new(Stage::Idle),
            request,
            stored,
            latest,
            freshness,
            running,
            generation,
            freed,
            is_prompt: timing == Timing::Prompt,
        };
        Effect::new(move || match arrival.get() {
            Arrival::Declined(stage) => control.settle(None, stage),
            Arrival::Finished(latest) => control.settle(latest, Stage::Done),
            Arrival::Started(first @ Some(_)) => {
                control.stored.set(first);
                control.resume();
            }
            Arrival::Started(None) | Arrival::Waiting => control.resume(),
        });
        control
    }

    pub(super) fn fed_by(self, source: Self) -> Self {
        let freshness = Memo::new(move |_| match self.freshness() {
            _ if source.freshness() == Freshness::Missing && source.is_prompt => Freshness::Missing,
            Freshness::Partial | Freshness::Final if source.is_stale() => Freshness::Stale,
            Freshness::Final if matches!(source.stage(), Stage::Working(_)) => Freshness::Partial,
            own => own,
        });
        Self { freshness, ..self }
    }

    /// The same work, whose answer is partial and not stale if its request is `alike` to the present one.
    pub(super) fn partial_if(self, alike: Likeness) -> Self {
        let freshness =
            Memo::new(move |_| match (self.freshness(), self.latest.get(), self.request.get()) {
                (Freshness::Stale, Some(latest), Some(request))
                    if alike(&latest.request, &request) =>
                {
                    Freshness::Partial
                }
                (own, ..) => own,
            });
        Self { freshness, ..self }
    }

    /// The same work, which is only partial until `part` has its final answer too.
    pub fn with_part(self, part: Self) -> Self {
        let freshness = Memo::new(move |_| match self.freshness() {
            Freshness::Final if part.freshness() != Freshness::Final => Freshness::Partial,
            own => own,
        });
        Self { freshness, ..self }
    }

    pub(super) fn answer(self) -> Option<Erased> {
        Some(self.latest.get()?.answer)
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
            *self.generation.write_value() += 1;
            self.stage.set(Stage::Cancelled);
        }
    }

    pub fn resume(self) {
        let Some(queue) = self.running.read_value().as_ref().map(Running::queue) else { return };
        *self.generation.write_value() += 1;
        self.stage.set(Stage::Working(0.0));
        let (generation, mut shown_at) = (self.generation.get_value(), f64::NEG_INFINITY);
        let turn = move || {
            (self.generation.try_get_value() == Some(generation))
                .then(|| self.take_turn(&mut shown_at))?
        };
        scheduler::spawn(queue, Box::new(turn));
    }

    fn settle(self, latest: Option<Latest>, stage: Stage) {
        self.stored.set(latest);
        if self.stage.get_untracked() != stage {
            self.stage.set(stage);
        }
    }

    fn take_turn(self, shown_at: &mut f64) -> Option<Queue> {
        let mut running = self.running.write_value().take()?;
        let status = running.advance(SLICE);
        if status == Status::Done || running.is_awaited || time::now() - *shown_at > REFRESH {
            self.stage.set(match status {
                Status::Done if !running.is_overtaken => Stage::Done,
                _ => Stage::Working(running.worker.task().progress()),
            });
            if let Some(latest) = running.latest(status) {
                self.stored.set(Some(latest));
                running.is_awaited = false;
            }
            *shown_at = time::now();
        }
        if running.is_overtaken && (status == Status::Done || !running.is_urgent()) {
            self.freed.notify();
            return None;
        }
        let queue = (status == Status::Working).then(|| running.queue());
        self.running.set_value(queue.map(|_| running));
        queue
    }
}

/// Starts on `request`. What is left to do comes with the outcome.
fn begin(request: Option<Erased>, start: &Start, timing: Timing) -> (Arrival, Option<Running>) {
    let (worker, request) = match request.clone().and_then(start).zip(request) {
        Some((Ok(worker), request)) => (worker, request),
        Some((Err(refusal), _)) => {
            return (Arrival::Declined(Stage::Refused(refusal.to_string())), None);
        }
        None => return (Arrival::Declined(Stage::Idle), None),
    };
    let urgent_until = if timing == Timing::Prompt { time::now() + PATIENCE } else { 0.0 };
    let mut running = Running {
        worker,
        request,
        urgent_until,
        is_overtaken: false,
        is_awaited: matches!(timing, Timing::Eager(_)),
    };
    let (slice, turns) = match timing {
        Timing::Prompt => (PROMPT_SLICE.replace(SLICE), 1),
        Timing::Eager(turns) => (EAGER_SLICE, turns),
        Timing::Later => (0.0, 0),
    };
    let (mut status, mut first) = (Status::Working, None);
    for _ in 0..turns {
        status = running.advance(slice);
        first = running.latest(status);
        if first.is_some() {
            break;
        }
    }
    running.is_awaited &= first.is_none();
    match status {
        Status::Done => (Arrival::Finished(first), None),
        Status::Working => (Arrival::Started(first), Some(running)),
    }
}
