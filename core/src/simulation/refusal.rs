//! What is too much to ask of a simulation.

use alloc::{format, string::String};
use core::fmt;

use crate::units::format::{round, whole};

/// The most events that one request may draw.
pub const EVENT_BUDGET: f64 = 4e8;

/// Why a simulation is not started.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal(pub(crate) String);

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for Refusal {}

impl Refusal {
    /// Refuses a request that needs about `events`, if that is past the budget.
    pub(super) fn check(events: f64, advice: &str) -> Result<(), Self> {
        if events <= EVENT_BUDGET {
            return Ok(());
        }
        let needed = whole(round(events, 2));
        let budget = whole(EVENT_BUDGET);
        Err(Self(format!(
            "This would take about {needed} events, and the budget is {budget}. {advice}"
        )))
    }
}
