//! Undo and redo.

use std::collections::VecDeque;

use sparewise_core::document::Document;

use crate::browser::time;

const DEPTH: usize = 100;
/// A pause of this many milliseconds ends a gesture.
const GESTURE_PAUSE: f64 = 1000.0;

/// The documents before and after the current one.
#[derive(Default)]
pub struct History {
    past: VecDeque<Document>,
    future: VecDeque<Document>,
    /// The last gesture, and when it last changed the document.
    last: (&'static str, f64),
}

impl History {
    pub fn record(&mut self, before: Document, gesture: &'static str) {
        let (last_gesture, at) = std::mem::replace(&mut self.last, (gesture, time::now()));
        self.future.clear();
        if gesture.is_empty() || gesture != last_gesture || time::now() - at > GESTURE_PAUSE {
            self.past.truncate(DEPTH - 1);
            self.past.push_front(before);
        }
    }

    pub fn can_step(&self, forwards: bool) -> bool {
        !if forwards { &self.future } else { &self.past }.is_empty()
    }

    /// Trades `current` for its neighbour, if it has one.
    pub fn step(&mut self, current: Document, forwards: bool) -> Option<Document> {
        let (from, to) = if forwards {
            (&mut self.future, &mut self.past)
        } else {
            (&mut self.past, &mut self.future)
        };
        let neighbour = from.pop_front()?;
        to.push_front(current);
        self.last.0 = "";
        Some(neighbour)
    }
}
