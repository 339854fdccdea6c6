//! The ways in which a cluster fails. The formulas and the simulator read the same list.

use crate::units::{Rate, Time};

/// What one failure strikes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// One tray.
    Tray,
    /// One rack, and so every block in it.
    Rack,
    /// The job as a whole, whatever its size.
    Job,
}

/// One way of failing. It interrupts the job if what it strikes is working.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FailureMode {
    /// What it strikes.
    pub scope: Scope,
    /// How often it strikes one such unit (1/`M_T` or 1/`M_R`).
    pub rate: Rate,
    /// The mean time for which the unit is then down (MTTR). With none, a restart cures it.
    pub repair_time: Option<Time>,
}

/// The odds that one unit of `scope` is down: rate × repair time, summed over `modes`.
pub(super) fn odds_down(modes: &[FailureMode], scope: Scope) -> f64 {
    let mut odds = 0.0;
    for mode in modes {
        if let Some(repair_time) = mode.repair_time
            && mode.scope == scope
        {
            odds += mode.rate * repair_time;
        }
    }
    odds
}
