//! A request, the task that works on it, and the latest answer.

use std::sync::Arc;

use sparewise_core::pace::Pace;
use sparewise_core::task::{Resumable, Status, Task};

use crate::{Freshness, Stage};

/// The length of a turn. It leaves most of a 60 Hz frame for input and painting.
const TURN: f64 = 6.0;
/// The length of the page's very first turn, most of which the browser spends on compiling. With a
/// usual turn, the first frame often lacks the answer. It stays under the 50 ms of a long task.
const OPENING_TURN: f64 = 30.0;
/// The time between two partial answers: often enough to look live, though each redraws a card.
const REFRESH: f64 = 150.0;
/// How long a prompt task goes first, and is not dropped for a newer request. Under a dragged
/// slider it would otherwise never finish. A longer lag would be felt.
const PATIENCE: f64 = 150.0;

/// Tells the time, and never goes back.
pub type Clock = fn() -> f64;

/// How soon a new request is worked on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Timing {
    /// It gets a turn as it is asked. If that is enough, the answer is never seen to be stale.
    Prompt,
    /// It gets up to this many half turns as it is asked, to reach a first partial answer, and goes
    /// ahead of other work until it has one.
    Eager(u8),
    /// It waits for its turn.
    Later,
}

/// A result, and what was asked.
pub struct Answer<Q, V> {
    /// All that the value depends on.
    pub request: Arc<Q>,
    /// The result, which may be partial.
    pub value: V,
}

/// A task that has been started and has more to do.
struct Run<Q, T> {
    task: T,
    request: Arc<Q>,
    started_at: f64,
    /// When its progress was last shown.
    shown_at: f64,
    has_answered: bool,
}

type Start<Q, T> = Box<dyn Fn(&Arc<Q>) -> Result<T, String>>;

/// Answers requests of type `Q` with values of type `V`, by running tasks of type `T`.
pub struct Work<Q, T, V> {
    timing: Timing,
    start: Start<Q, T>,
    read: fn(&Q, &mut T, Status) -> Option<V>,
    leads_to: fn(&Q, &Q) -> bool,
    /// The length of the turn that the next prompt request gets as it is asked.
    prompt_turn: f64,

    request: Option<Arc<Q>>,
    stage: Stage,
    /// There is one while the stage is `Working` or `Cancelled`.
    run: Option<Run<Q, T>>,
    /// It stays until the next is ready, with the status of the task that it was read from.
    latest: Option<(Arc<Answer<Q, V>>, Status)>,
}

impl<Q: PartialEq + 'static, V: 'static> Work<Q, Resumable<V>, V> {
    /// Work whose task is a `function` that pauses. It has no partial answers.
    pub fn of_function(
        timing: Timing,
        function: impl AsyncFn(&Q, &Pace) -> V + Copy + 'static,
    ) -> Self {
        let start = move |request: &Arc<Q>| {
            let request = request.clone();
            Ok(Resumable::new(async move |pace| function(&request, &pace).await))
        };
        Self::new(timing, start, |_, task, _| task.result.take())
    }
}

impl<Q: PartialEq, T: Task, V> Work<Q, T, V> {
    /// Idle work. `start` makes the task for a request, or says why it cannot. `read` takes a value
    /// from the task; while that is still working, it may decline to give a partial one.
    pub fn new(
        timing: Timing,
        start: impl Fn(&Arc<Q>) -> Result<T, String> + 'static,
        read: fn(&Q, &mut T, Status) -> Option<V>,
    ) -> Self {
        Self {
            timing,
            start: Box::new(start),
            read,
            leads_to: |_, _| false,
            prompt_turn: TURN,
            request: None,
            stage: Stage::Idle,
            run: None,
            latest: None,
        }
    }

    /// Lets an earlier answer count as partial, and not stale, if its request `leads_to` the present one.
    #[must_use]
    pub fn partial_if(self, leads_to: fn(&Q, &Q) -> bool) -> Self {
        Self { leads_to, ..self }
    }

    /// Gives prompt work a longer first turn, since the page opens on its answer.
    #[must_use]
    pub fn opening(self) -> Self {
        Self { prompt_turn: OPENING_TURN, ..self }
    }

    /// Where the work on the present request stands.
    pub fn stage(&self) -> Stage {
        self.stage.clone()
    }

    /// The latest answer, which may be to an earlier request.
    pub fn latest(&self) -> Option<Arc<Answer<Q, V>>> {
        self.latest.as_ref().map(|(answer, _)| answer.clone())
    }

    /// How the latest answer stands to the present request.
    pub fn freshness(&self) -> Freshness {
        let (Some((answer, status)), Some(request)) = (&self.latest, &self.request) else {
            return Freshness::Missing;
        };
        match status {
            Status::Done if answer.request == *request => Freshness::Final,
            Status::Working if answer.request == *request => Freshness::Partial,
            _ if (self.leads_to)(&answer.request, request) => Freshness::Partial,
            _ => Freshness::Stale,
        }
    }

    /// Whether the next turn should go ahead of ordinary work.
    pub fn is_urgent(&self, now: Clock) -> bool {
        self.is_protected(now) || self.is_awaited()
    }

    /// Whether `request` is the present one.
    pub fn has_heard(&self, request: Option<&Q>) -> bool {
        request == self.request.as_deref()
    }

    /// Makes `request` the present one, and says whether it differs from the last.
    pub fn ask(&mut self, request: Option<Arc<Q>>, now: Clock) -> bool {
        if self.has_heard(request.as_deref()) {
            return false;
        }
        self.request = request;
        if self.request.is_some() && self.is_protected(now) {
            self.resume();
        } else {
            self.start_over(now);
        }
        true
    }

    /// Works for one turn, and says whether there is anything new to show.
    pub fn take_turn(&mut self, now: Clock) -> bool {
        let is_awaited = self.is_awaited();
        let Some(run) = self.run.as_mut().filter(|_| self.stage.is_working()) else { return false };
        let is_overtaken = !self.request.as_ref().is_some_and(|new| Arc::ptr_eq(new, &run.request));
        let status = run.advance(TURN, now);
        let is_due = status == Status::Done || is_awaited || now() - run.shown_at > REFRESH;
        if is_due {
            self.show(status, now);
        }
        let gives_way = is_overtaken && !self.is_protected(now);
        if gives_way {
            self.start_over(now);
        }
        is_due || gives_way
    }

    /// Stops the task. It is kept, so that [`Self::resume`] can go on from there.
    pub fn cancel(&mut self) {
        if self.run.is_some() {
            self.stage = Stage::Cancelled;
        }
    }

    /// Goes on with a task that was cancelled.
    pub fn resume(&mut self) {
        if let Some(run) = &self.run {
            self.stage = Stage::Working(run.task.progress());
        }
    }

    /// Whether a newer request must wait for the running task.
    fn is_protected(&self, now: Clock) -> bool {
        self.timing == Timing::Prompt
            && self.run.as_ref().is_some_and(|run| now() - run.started_at < PATIENCE)
    }

    /// Whether the user is waiting for the running task's first partial answer.
    fn is_awaited(&self) -> bool {
        matches!(self.timing, Timing::Eager(_))
            && self.run.as_ref().is_some_and(|run| !run.has_answered)
    }

    /// Drops the running task, and starts on the present request.
    fn start_over(&mut self, now: Clock) {
        self.run = None;
        let Some(request) = self.request.clone() else { return self.decline(Stage::Idle) };
        let task = match (self.start)(&request) {
            Ok(task) => task,
            Err(reason) => return self.decline(Stage::Refused(reason)),
        };
        let shown_at = f64::NEG_INFINITY;
        self.run = Some(Run { task, request, started_at: now(), shown_at, has_answered: false });
        self.stage = Stage::Working(0.0);

        let (turns, length) = match self.timing {
            Timing::Prompt => (1, std::mem::replace(&mut self.prompt_turn, TURN)),
            Timing::Eager(half_turns) => (half_turns, TURN / 2.0),
            Timing::Later => return,
        };
        for _ in 0..turns {
            let Some(run) = self.run.as_mut().filter(|run| !run.has_answered) else { return };
            let status = run.advance(length, now);
            self.show(status, now);
        }
    }

    fn decline(&mut self, stage: Stage) {
        self.stage = stage;
        self.latest = None;
    }

    /// Takes the running task's progress and answer, and drops the task if its `status` is done.
    fn show(&mut self, status: Status, now: Clock) {
        let Some(run) = &mut self.run else { return };
        if let Some(value) = (self.read)(&run.request, &mut run.task, status) {
            self.latest = Some((Arc::new(Answer { request: run.request.clone(), value }), status));
            run.has_answered = true;
        }
        match status {
            Status::Working => {
                self.stage = Stage::Working(run.task.progress());
                run.shown_at = now();
            }
            Status::Done => {
                self.stage = Stage::Done;
                self.run = None;
            }
        }
    }
}

impl<Q, T: Task> Run<Q, T> {
    /// Steps the task until it is done, or has had its `time`.
    fn advance(&mut self, time: f64, now: Clock) -> Status {
        let deadline = now() + time;
        loop {
            let status = self.task.step();
            if status == Status::Done || now() >= deadline {
                return status;
            }
        }
    }
}
