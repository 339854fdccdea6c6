//! Runs long work in turns, between which the browser handles input and paints.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use web_sys::MessageChannel;

/// Work that is done in turns.
pub trait Worker {
    /// Whether its turn goes ahead of those that are not urgent.
    fn is_urgent(&self) -> bool;

    /// Takes a turn, and says whether it wants another.
    fn take_turn(&self) -> bool;
}

thread_local! {
    static WAITING: RefCell<VecDeque<Rc<dyn Worker>>> = RefCell::default();
    /// Messages are not delayed as nested timers are, nor throttled in a background tab.
    static CHANNEL: Option<MessageChannel> = MessageChannel::new().ok().inspect(|channel| {
        channel.port1().set_onmessage(Some(Closure::<dyn Fn()>::new(give_turn).into_js_value().unchecked_ref()));
    });
}

/// Puts `worker` at the back of the queue, unless it is waiting already.
pub fn enqueue(worker: Rc<dyn Worker>) {
    if WAITING.with_borrow(|waiting| waiting.iter().any(|other| Rc::ptr_eq(other, &worker))) {
        return;
    }
    WAITING.with_borrow_mut(|waiting| waiting.push_back(worker));
    let post = |channel: &MessageChannel| channel.port2().post_message(&JsValue::NULL).is_ok();
    if !CHANNEL.with(|channel| channel.as_ref().is_some_and(post)) {
        super::time::after(0.0, give_turn);
    }
}

fn give_turn() {
    let next = WAITING.with_borrow_mut(|waiting| {
        waiting.remove(waiting.iter().position(|worker| worker.is_urgent()).unwrap_or(0))
    });
    if let Some(worker) = next
        && worker.take_turn()
    {
        enqueue(worker);
    }
}
