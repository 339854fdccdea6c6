//! Runs long work in turns, between which the browser handles input and paints.

use std::cell::RefCell;
use std::collections::VecDeque;

use wasm_bindgen::prelude::*;
use web_sys::MessageChannel;

/// One turn of some work. It returns whether it wants another.
pub type Turn = Box<dyn FnMut() -> bool>;

thread_local! {
    static WAITING: RefCell<VecDeque<Turn>> = RefCell::default();
    /// Messages are not delayed as nested timers are, nor throttled in a background tab.
    static CHANNEL: Option<MessageChannel> = MessageChannel::new().ok().inspect(|channel| {
        channel.port1().set_onmessage(Some(Closure::<dyn Fn()>::new(take_turn).into_js_value().unchecked_ref()));
    });
}

/// Queues `turn` behind the work that is already waiting.
pub fn spawn(turn: Turn) {
    WAITING.with_borrow_mut(|waiting| waiting.push_back(turn));
    if !CHANNEL.with(|channel| {
        channel.as_ref().is_some_and(|channel| channel.port2().post_message(&JsValue::NULL).is_ok())
    }) {
        super::time::after(0.0, take_turn);
    }
}

fn take_turn() {
    if let Some(mut turn) = WAITING.with_borrow_mut(VecDeque::pop_front)
        && turn()
    {
        spawn(turn);
    }
}
