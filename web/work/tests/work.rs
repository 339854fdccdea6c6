//! The machine under a clock that moves only when a task steps.

use std::cell::Cell;

use sparewise_core::pace::pause;
use sparewise_core::task::{Status, Task};
use sparewise_work::{Freshness, Stage, Timing, Work};

thread_local! {
    static TIME: Cell<f64> = const { Cell::new(0.0) };
}

fn now() -> f64 {
    TIME.get()
}

/// Counts up to its goal, at one step a millisecond.
struct Count {
    reached: u32,
    goal: u32,
}

impl Task for Count {
    fn step(&mut self) -> Status {
        TIME.set(now() + 1.0);
        self.reached += 1;
        Status::done_if(self.reached == self.goal)
    }

    fn progress(&self) -> f64 {
        f64::from(self.reached) / f64::from(self.goal)
    }
}

type Counting = Work<u32, Count, u32>;

/// Work that was asked for `goal` at time zero. It refuses zero, and has partial answers from 20 on.
fn counting(timing: Timing, goal: u32) -> Counting {
    TIME.set(0.0);
    let mut work = Counting::new(
        timing,
        |goal| match **goal {
            0 => Err("nothing to count".into()),
            goal => Ok(Count { reached: 0, goal }),
        },
        |_, count, status| (status == Status::Done || count.reached >= 20).then_some(count.reached),
    );
    work.ask(Some(goal.into()), now);
    work
}

fn finished(mut work: Counting) -> Counting {
    while work.stage().is_working() {
        work.take_turn(now);
    }
    work
}

/// The latest answer's request and value, and its freshness.
fn shown(work: &Counting) -> Option<(u32, u32, Freshness)> {
    work.latest().map(|answer| (*answer.request, answer.value, work.freshness()))
}

#[test]
fn a_quick_prompt_answer_is_never_stale() {
    let mut work = counting(Timing::Prompt, 3);
    work.ask(Some(5.into()), now);
    assert_eq!(shown(&work), Some((5, 5, Freshness::Final)));
    assert_eq!(work.stage(), Stage::Done);
}

#[test]
fn an_old_answer_is_stale_until_the_new_one_is_ready() {
    let mut work = counting(Timing::Prompt, 3);
    work.ask(Some(10.into()), now);
    assert_eq!(shown(&work), Some((3, 3, Freshness::Stale)));
    assert_eq!(shown(&finished(work)), Some((10, 10, Freshness::Final)));
}

#[test]
fn only_the_opening_turn_is_long() {
    let mut work = counting(Timing::Prompt, 1).opening();
    work.ask(Some(15.into()), now);
    assert_eq!(work.freshness(), Freshness::Final);
    work.ask(Some(14.into()), now);
    assert_eq!(work.freshness(), Freshness::Stale);
}

#[test]
fn the_same_request_starts_nothing() {
    let mut work = finished(counting(Timing::Later, 50));
    assert!(!work.ask(Some(50.into()), now));
    assert_eq!(work.stage(), Stage::Done);
}

#[test]
fn later_work_waits_for_its_turn_and_is_dropped_for_a_newer_request() {
    let mut work = counting(Timing::Later, 50);
    work.ask(Some(8.into()), now);
    assert_eq!(work.freshness(), Freshness::Missing);
    assert!(!work.is_urgent(now));
    finished(work);
    assert_eq!(now(), 8.0);
}

#[test]
fn prompt_work_finishes_under_a_dragged_slider() {
    let mut work = counting(Timing::Prompt, 19);
    for goal in [18, 17, 16] {
        work.ask(Some(goal.into()), now);
        assert!(work.is_urgent(now));
        work.take_turn(now);
    }
    assert_eq!(shown(&work), Some((19, 19, Freshness::Stale)));
    assert_eq!(shown(&finished(work)), Some((16, 16, Freshness::Final)));
}

#[test]
fn slow_prompt_work_gives_way_in_the_end() {
    let mut work = counting(Timing::Prompt, 10_000);
    work.ask(Some(2.into()), now);
    assert_eq!(shown(&finished(work)), Some((2, 2, Freshness::Final)));
    assert!((150.0..160.0).contains(&now()));
}

#[test]
fn eager_work_stops_at_its_first_partial_answer() {
    let work = counting(Timing::Eager(30), 500);
    assert_eq!(shown(&work), Some((500, 21, Freshness::Partial)));
    assert!(!work.is_urgent(now));
}

#[test]
fn eager_work_goes_first_until_it_has_a_partial_answer() {
    let mut work = counting(Timing::Eager(1), 500);
    assert_eq!(now(), 3.0);
    while work.is_urgent(now) {
        work.take_turn(now);
    }
    assert_eq!(shown(&work), Some((500, 21, Freshness::Partial)));
}

#[test]
fn partial_answers_come_a_few_times_a_second() {
    let mut work = counting(Timing::Later, 2000);
    let mut updates = 0;
    while now() < 1000.0 {
        updates += u32::from(work.take_turn(now));
    }
    assert_eq!(updates, 7);
    assert_eq!(work.freshness(), Freshness::Partial);
}

#[test]
fn cancelled_work_rests_and_goes_on_from_where_it_was() {
    let mut work = counting(Timing::Later, 60);
    work.take_turn(now);
    work.cancel();
    assert!(!work.take_turn(now));
    assert_eq!(work.stage(), Stage::Cancelled);
    work.resume();
    assert_eq!(work.stage(), Stage::Working(0.1));
    assert_eq!(shown(&finished(work)), Some((60, 60, Freshness::Final)));
    assert_eq!(now(), 60.0);
}

#[test]
fn a_new_request_ends_a_cancellation() {
    for timing in [Timing::Prompt, Timing::Eager(1), Timing::Later] {
        let mut work = counting(timing, 60);
        work.cancel();
        work.ask(Some(40.into()), now);
        assert_eq!(shown(&finished(work)), Some((40, 40, Freshness::Final)));
    }
}

#[test]
fn finished_work_cannot_be_cancelled() {
    let mut work = counting(Timing::Prompt, 1);
    work.cancel();
    assert_eq!(work.stage(), Stage::Done);
}

#[test]
fn a_refusal_or_no_request_leaves_no_answer() {
    let refused = Stage::Refused("nothing to count".into());
    for (request, stage) in [(Some(0), refused), (None, Stage::Idle)] {
        let mut work = counting(Timing::Prompt, 3);
        work.ask(request.map(Into::into), now);
        assert_eq!(work.stage(), stage);
        assert_eq!(shown(&work), None);
    }
}

#[test]
fn an_answer_that_leads_to_the_new_one_is_partial() {
    let mut work = finished(counting(Timing::Later, 5)).partial_if(|shown, asked| shown < asked);
    work.ask(Some(9.into()), now);
    assert_eq!(work.freshness(), Freshness::Partial);
    work.ask(Some(4.into()), now);
    assert_eq!(work.freshness(), Freshness::Stale);
}

#[test]
fn a_function_that_pauses_is_run_to_its_end() {
    let mut work = Work::of_function(Timing::Prompt, async |number: &u32, _: &_| {
        pause().await;
        number * 2
    });
    work.ask(Some(21.into()), now);
    assert_eq!(work.latest().map(|answer| answer.value), Some(42));
}

#[test]
fn an_answer_is_no_fresher_than_what_it_rests_on() {
    use Freshness::{Final, Missing, Partial, Stale};
    assert_eq!(Final.fed_by(Stale, &Stage::Cancelled), Stale);
    assert_eq!(Final.fed_by(Missing, &Stage::Working(0.5)), Partial);
    assert_eq!(Final.fed_by(Missing, &Stage::Idle), Final);
    assert_eq!(Final.with_part(Stale), Partial);
    assert_eq!(Stale.with_part(Final), Stale);
}
