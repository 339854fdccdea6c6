//! The parts that fail, and the ways in which they do.

use crate::model::{FailureMode, Scope};
use crate::units::Rate;

/// A part that fails, by its number in the cluster.
#[derive(Clone, Copy, Debug)]
pub(super) enum Unit {
    Tray(u32),
    Rack(u32),
}

/// All the units that one failure mode can strike.
#[derive(Clone, Copy, Debug)]
pub(super) struct Population {
    pub(super) mode: FailureMode,
    pub(super) count: u32,
}

impl Population {
    /// The rate of failures among them, with all of them up.
    pub(super) fn rate(&self) -> Rate {
        self.mode.rate * f64::from(self.count)
    }

    pub(super) fn unit(&self, number: u32) -> Option<Unit> {
        match self.mode.scope {
            Scope::Tray => Some(Unit::Tray(number)),
            Scope::Rack => Some(Unit::Rack(number)),
            Scope::Job => None,
        }
    }
}

/// One unit, failing in one way.
#[derive(Clone, Copy, Debug)]
pub(super) struct Failure {
    /// None, if it is the job itself that crashes.
    pub(super) unit: Option<Unit>,
    /// The place of its mode in the cluster's list.
    pub(super) mode: u8,
}
