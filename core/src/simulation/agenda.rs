//! The queue of future events.

use alloc::collections::BinaryHeap;
use core::cmp::Ordering;

use crate::units::Time;

/// Events in order of time. Of two at the same time, the one scheduled first comes first.
#[derive(Clone, Debug)]
pub struct Agenda<E> {
    heap: BinaryHeap<Appointment<E>>,
    scheduled: u64,
}

#[derive(Clone, Debug)]
struct Appointment<E> {
    /// The time's bits above the sequence number. Times are never negative, so their bits sort as they do.
    order: u128,
    event: E,
}

impl<E> Agenda<E> {
    pub fn new() -> Self {
        Self { heap: BinaryHeap::new(), scheduled: 0 }
    }

    /// Adds an event, unless its time is never.
    pub fn schedule(&mut self, time: Time, event: E) {
        debug_assert!(time >= Time::ZERO);
        if time < Time::NEVER {
            self.scheduled += 1;
            self.heap.push(Appointment {
                order: u128::from(time.seconds().abs().to_bits()) << 64
                    | u128::from(self.scheduled),
                event,
            });
        }
    }

    /// The time of the next event, or never.
    pub fn next_time(&self) -> Time {
        self.heap.peek().map_or(Time::NEVER, |appointment| {
            Time::from_seconds(f64::from_bits((appointment.order >> 64) as u64))
        })
    }

    pub fn pop(&mut self) -> Option<E> {
        self.heap.pop().map(|appointment| appointment.event)
    }

    /// Removes the events that are `unwanted`, in time linear in the agenda's length.
    pub fn cancel(&mut self, unwanted: impl Fn(&E) -> bool) {
        self.heap.retain(|appointment| !unwanted(&appointment.event));
    }
}

impl<E> Ord for Appointment<E> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.order.cmp(&self.order)
    }
}

impl<E> PartialOrd for Appointment<E> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<E> PartialEq for Appointment<E> {
    fn eq(&self, other: &Self) -> bool {
        self.order == other.order
    }
}

impl<E> Eq for Appointment<E> {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn events_come_by_time_and_then_by_sequence() {
        let mut agenda = Agenda::new();
        for (hours, event) in [(2.0, 'c'), (1.0, 'a'), (f64::INFINITY, 'x'), (1.0, 'b'), (1.5, 'y')]
        {
            agenda.schedule(Time::from_hours(hours), event);
        }
        agenda.cancel(|&event| event == 'y');
        assert!(core::iter::from_fn(|| agenda.pop()).eq("abc".chars()));
    }
}
