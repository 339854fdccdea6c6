//! Correlated failures: a failure can open a window of raised failure rate.

use super::random::Random;
use crate::scenario::SimulationSettings;
use crate::units::Time;

/// When windows open, and what they do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bursts {
    /// The chance that a failure opens a window, if none is open.
    pub chance: f64,
    /// The factor on every failure rate while one is.
    pub factor: f64,
    /// How long it stays open.
    pub window: Time,
}

impl Bursts {
    pub fn new(settings: &SimulationSettings) -> Self {
        Self {
            chance: settings.burst_chance,
            factor: settings.burst_factor,
            window: settings.burst_window,
        }
    }

    /// Whether a failure opens a window. Failures within one do not extend it, so it always closes.
    pub fn opens(&self, already_open: bool, random: &mut Random) -> bool {
        !already_open && random.happens(self.chance)
    }

    /// The mean factor on the failure rate, where failures outside a window come `interval` apart.
    pub fn mean_factor(&self, interval: Time) -> f64 {
        let open = self.window * self.chance;
        1.0 + (self.factor - 1.0) * (open / (open + interval))
    }
}
