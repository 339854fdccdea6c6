//! Whether an element is on the screen.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{IntersectionObserver, IntersectionObserverEntry};

/// Stops observing before its callback is freed.
struct Observation {
    observer: IntersectionObserver,
    _callback: Closure<dyn Fn(Vec<IntersectionObserverEntry>)>,
}

impl Drop for Observation {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// Whether any of `node` can be seen. It is taken to be, until the browser says otherwise.
pub fn watch(node: NodeRef<Div>) -> ReadSignal<bool> {
    let (is_seen, set_seen) = signal(true);
    let observation = StoredValue::new_local(None);
    node.on_load(move |element| {
        let callback = Closure::new(move |entries: Vec<IntersectionObserverEntry>| {
            set_seen.try_set(entries.last().is_none_or(IntersectionObserverEntry::is_intersecting));
        });
        if let Ok(observer) = IntersectionObserver::new(callback.as_ref().unchecked_ref()) {
            observer.observe(&element);
            observation.set_value(Some(Observation { observer, _callback: callback }));
        }
    });
    is_seen
}
