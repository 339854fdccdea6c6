//! Clocks and timers.

use std::time::Duration;

use js_sys::Date;
use leptos::prelude::{set_timeout, window};

/// Milliseconds on a clock that never goes back.
pub fn now() -> f64 {
    window().performance().map_or_else(Date::now, |performance| performance.now())
}

/// Calls `action` once, after some `milliseconds`.
pub fn after(milliseconds: f64, action: impl FnOnce() + 'static) {
    set_timeout(action, Duration::from_millis(milliseconds as u64));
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
