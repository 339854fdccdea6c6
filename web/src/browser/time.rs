//! Clocks and timers.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use js_sys::Date;
use leptos::prelude::{request_animation_frame, set_timeout, window};

/// Milliseconds after which a frame is no longer waited for.
const LONGEST_FRAME: f64 = 250.0;

/// Milliseconds on a clock that never goes back.
pub fn now() -> f64 {
    window().performance().map_or_else(Date::now, |performance| performance.now())
}

/// Calls `action` once, after some `milliseconds`.
pub fn after(milliseconds: f64, action: impl FnOnce() + 'static) {
    set_timeout(action, Duration::from_millis(milliseconds as u64));
}

/// Calls `action` once the next frame has been painted, or soon anyway: a hidden tab paints none.
pub fn after_paint(action: impl FnOnce() + 'static) {
    let action = Rc::new(Cell::new(Some(action)));
    let once = move || _ = action.take().map(|action| action());
    after(LONGEST_FRAME, once.clone());
    request_animation_frame(|| after(0.0, once));
}

/// The local date and time of a moment in milliseconds since 1970.
pub fn show(moment: f64) -> String {
    let date = Date::new(&moment.into());
    format!(
        "{}-{:02}-{:02} {:02}:{:02}",
        date.get_full_year(),
        date.get_month() + 1,
        date.get_date(),
        date.get_hours(),
        date.get_minutes()
    )
}
