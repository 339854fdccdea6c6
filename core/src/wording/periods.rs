//! Checkpoint periods in steps.

use alloc::string::{String, ToString};

use crate::units::Time;
use crate::units::format::counted;

/// A period in steps, if a step's time is known, or else as a time.
pub fn saving_period(period: Time, step_time: Option<Time>) -> String {
    match step_time {
        Some(step_time) => counted(steps(period, step_time), "step"),
        None => period.to_string(),
    }
}

/// The nearest whole number of steps, which is at least one.
pub fn steps(period: Time, step_time: Time) -> u32 {
    (libm::round(period / step_time) as u32).max(1)
}

/// The steps between two `durable` saves: the nearest whole number of fast periods, once those are in whole steps.
pub fn durable_steps(period: Time, durable: Time, step_time: Time) -> u32 {
    let fast = steps(period, step_time);
    fast.saturating_mul(steps(durable, step_time * f64::from(fast)))
}
