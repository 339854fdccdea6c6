//! Runs long work in turns, between which the browser handles input and paints.

use std::cell::RefCell;
use std::collections::VecDeque;

use wasm_bindgen::prelude::*;
use web_sys::MessageChannel;

/// Where a turn waits.
#[derive(Clone, Copy)]
pub enum Queue {
    /// Ahead of all that is ordinary.
    Urgent,
    Ordinary,
}

/// One turn of some work. It returns where it wants to wait for another, if it does.
pub type Turn = Box<dyn FnMut() -> Option<Queue>>;

thread_local! {
    static WAITING: RefCell<[VecDeque<Turn>; 2]> = RefCell::default();
    /// Messages are not delayed as nested timers are, nor throttled in a background tab.
    static CHANNEL: Option<MessageChannel> = MessageChannel::new().ok().inspect(|channel| {
        channel.port1().set_onmessage(Some(Closure::<dyn Fn()>::new(take_turn).into_js_value().unchecked_ref()));
    });
}

/// Puts `turn` behind the work that is already in `queue`.
pub fn spawn(queue: Queue, turn: Turn) {
    WAITING.with_borrow_mut(|waiting| waiting[queue as usize].push_back(turn));
    if !CHANNEL.with(|channel| {
        channel.as_ref().is_some_and(|channel| channel.port2().post_message(&JsValue::NULL).is_ok())
    }) {
        super::time::after(0.0, take_turn);
    }
}

fn take_turn() {
    if let Some(mut turn) =
        WAITING.with_borrow_mut(|waiting| waiting.iter_mut().find_map(VecDeque::pop_front))
        && let Some(queue) = turn()
    {
        spawn(queue, turn);
    }
}
