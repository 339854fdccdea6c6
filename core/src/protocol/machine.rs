//! The state that the protocol's modules share.

use super::application::Application;
use super::event::Event;
use super::io_nodes::IoNodes;
use super::{Ledger, Parameters, Phase};
use crate::simulation::agenda::Agenda;
use crate::simulation::random::Random;
use crate::units::Time;

/// One run of the protocol.
pub struct Machine {
    pub(super) parameters: Parameters,
    pub(super) application: Application,
    pub(super) agenda: Agenda<Event>,
    pub(super) now: Time,
    pub(super) phase: Phase,
    pub(super) phase_start: Time,
    /// When the current pause for a checkpoint, or the current attempt to restart, began.
    pub(super) attempt_start: Time,
    pub(super) io_nodes: IoNodes,
    pub(super) failed_recoveries: u32,
    /// Whether a window of raised failure rate is open.
    pub(super) window_open: bool,
    pub(super) failure_random: Random,
    /// Kept apart from the failures' stream, so that runs that differ in interval meet the same failures.
    pub(super) coordination_random: Random,
    /// The account so far.
    pub ledger: Ledger,
    /// The events handled so far.
    pub events: u32,
}

impl Machine {
    pub(super) fn enter(&mut self, phase: Phase) {
        (self.phase, self.phase_start) = (phase, self.now);
    }

    pub(super) fn after(&mut self, delay: Time, event: Event) {
        self.agenda.schedule(self.now + delay, event);
    }

    /// Drops whatever the master and the compute nodes were waiting for.
    pub(super) fn abandon_plans(&mut self) {
        self.agenda.cancel(|event| matches!(event, Event::Checkpoint(_) | Event::Recovery(_)));
    }
}
