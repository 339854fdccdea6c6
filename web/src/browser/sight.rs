//! Lets what is off the screen wait, so that what is on it keeps up with a slider.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{IntersectionObserver, IntersectionObserverEntry};

use super::time;

/// Milliseconds without a change, after which what is off the screen catches up.
const REST: f64 = 60.0;

type Listener = Closure<dyn Fn(Vec<IntersectionObserverEntry>)>;

#[derive(Default)]
struct State {
    /// An element counts as seen until the browser says otherwise.
    is_hidden: bool,
    /// Whether it may be updated once, though it is hidden.
    has_rested: bool,
    /// The updates that it has missed.
    missed: u32,
    observation: Option<(IntersectionObserver, Listener)>,
}

impl Drop for State {
    fn drop(&mut self) {
        self.observation.as_ref().inspect(|(observer, _)| observer.disconnect());
    }
}

/// Whether an element is on the screen. On paper, everything is.
#[derive(Clone, Copy)]
pub struct Sight {
    state: StoredValue<State, LocalStorage>,
    retry: Trigger,
    is_printing: ReadSignal<bool>,
}

impl Sight {
    pub fn of(node: NodeRef<Div>, is_printing: ReadSignal<bool>) -> Self {
        let sight = Self {
            state: StoredValue::new_local(State::default()),
            retry: Trigger::new(),
            is_printing,
        };
        node.on_load(move |element| {
            let callback = Closure::new(move |entries: Vec<IntersectionObserverEntry>| {
                sight.state.write_value().is_hidden =
                    entries.last().is_some_and(|entry| !entry.is_intersecting());
                sight.catch_up();
            });
            if let Ok(observer) = IntersectionObserver::new(callback.as_ref().unchecked_ref()) {
                observer.observe(&element);
                sight.state.write_value().observation = Some((observer, callback));
            }
        });
        sight
    }

    /// Whether the element is to be updated now. If not, the caller is run again when it is.
    pub fn is_due(self) -> bool {
        self.retry.track();
        let is_printing = self.is_printing.get();
        let mut state = self.state.write_value();
        let is_due = std::mem::take(&mut state.has_rested) || !state.is_hidden || is_printing;
        state.missed = if is_due { 0 } else { state.missed + 1 };
        let missed = state.missed;
        if !is_due {
            time::after(REST, move || {
                if self.state.try_with_value(|state| state.missed) == Some(missed) {
                    self.catch_up();
                }
            });
        }
        is_due
    }

    fn catch_up(self) {
        if self.state.read_value().missed > 0 {
            self.state.write_value().has_rested = true;
            self.retry.notify();
        }
    }
}
