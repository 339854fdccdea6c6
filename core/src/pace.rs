//! Long work as `async` functions that pause, so that it reads as plain loops.
//!
//! Nothing here waits for anything: a pause only hands control back to whoever polls the work.

use alloc::rc::Rc;
use core::cell::Cell;
use core::future::poll_fn;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

/// One part of some work, through which that tells how far it has come.
#[derive(Clone, Debug)]
pub struct Pace {
    done: Rc<Cell<f64>>,
    from: f64,
    width: f64,
}

impl Default for Pace {
    fn default() -> Self {
        Self { done: Rc::default(), from: 0.0, width: 1.0 }
    }
}

impl Pace {
    /// Tells that so many of `count` equal parts are `done`.
    pub fn tell(&self, done: usize, count: usize) {
        self.reach(done as f64 / count as f64);
    }

    /// Tells that this `share` of it is done.
    pub fn reach(&self, share: f64) {
        self.done.set(self.done.get().max(self.from + self.width * share));
    }

    /// The part at `index` of `count` equal ones. Those before it count as done.
    #[must_use]
    pub fn part(&self, index: usize, count: usize) -> Self {
        self.tell(index, count);
        let width = self.width / count as f64;
        Self { done: self.done.clone(), from: self.from + width * index as f64, width }
    }

    /// The share of all the work that is done.
    pub fn done(&self) -> f64 {
        self.done.get()
    }
}

/// Lets the caller do something else, or drop the work.
pub fn pause() -> impl Future<Output = ()> {
    let mut has_paused = false;
    poll_fn(
        move |_| {
            if core::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending }
        },
    )
}

/// Does all of `work` now.
pub fn at_once<T>(work: impl Future<Output = T>) -> T {
    let mut work = pin!(work);
    loop {
        if let Poll::Ready(result) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}
