//! The loop that starts the protocol's modules and hands them their events.

use super::event::Event;
use super::io_nodes::IoNodes;
use super::{Ledger, Machine, Parameters, Phase};
use crate::simulation::agenda::Agenda;
use crate::simulation::random::Random;
use crate::units::Time;

/// The most events in one run, whatever its length.
const MOST_EVENTS: u32 = 200_000;

impl Machine {
    /// A system that has just loaded a checkpoint.
    pub fn new(parameters: &Parameters, replication: u32) -> Self {
        let mut machine = Self {
            parameters: parameters.clone(),
            application: parameters.application(),
            agenda: Agenda::new(),
            now: Time::ZERO,
            phase: Phase::Executing,
            phase_start: Time::ZERO,
            attempt_start: Time::ZERO,
            io_nodes: IoNodes { buffered: Some(Time::ZERO), ..IoNodes::default() },
            failed_recoveries: 0,
            window_open: false,
            failure_random: Random::new(&[parameters.seed, replication, 0]),
            coordination_random: Random::new(&[parameters.seed, replication, 1]),
            ledger: Ledger::default(),
            events: 0,
        };
        machine.resume();
        machine.draw_next_failure();
        machine
    }

    /// Runs until the time `end`, or until the run has had its share of events.
    pub fn run_until(&mut self, end: Time) {
        while self.events < MOST_EVENTS {
            let next = self.agenda.next_time();
            self.ledger.spend(self.phase, next.min(end) - self.now);
            self.now = next.min(end);
            if next > end {
                return;
            }
            if let Some(event) = self.agenda.pop() {
                self.handle(event);
            }
        }
    }

    pub(super) fn handle(&mut self, event: Event) {
        self.events += 1;
        match event {
            Event::Checkpoint(event) => self.advance_checkpoint(event),
            Event::Recovery(event) => self.advance_recovery(event),
            Event::Written => self.io_nodes.durable = self.io_nodes.latest(),
            Event::NodeFails => {
                self.fail_node();
                self.after_failure();
            }
            Event::IoNodeFails => {
                self.fail_io_node();
                self.after_failure();
            }
            Event::WindowCloses => self.close_window(),
        }
    }
}
