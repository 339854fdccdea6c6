//! The state that the protocol's modules share, and the loop that hands them their events.

use alloc::vec::Vec;

use super::application::Application;
use super::checkpointing::CheckpointEvent;
use super::correlation::Exposure;
use super::io_nodes::IoNodes;
use super::recovery::RecoveryEvent;
use super::{Ledger, Parameters, Phase};
use crate::simulation::agenda::Agenda;
use crate::simulation::random::Random;
use crate::units::Time;

/// The most events in one run, whatever its length.
const MOST_EVENTS: u32 = 200_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Event {
    Checkpoint(CheckpointEvent),
    Recovery(RecoveryEvent),
    /// The background write of a checkpoint ends.
    Written,
    NodeFails,
    IoNodeFails,
    WindowCloses,
}

/// A stretch of a timeline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    /// What the nodes were doing.
    pub phase: Phase,
    /// When it began.
    pub start: Time,
    /// When it ended.
    pub end: Time,
    /// Whether it is work that a rollback took back.
    pub lost: bool,
}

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
    pub(super) exposure: Exposure,
    /// Kept apart from the failures' stream, so that runs that differ in interval meet the same failures.
    pub(super) coordination_random: Random,
    /// The account so far.
    pub ledger: Ledger,
    /// The events handled so far.
    pub events: u32,
}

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
            exposure: Exposure::new(Random::new(&[parameters.seed, replication, 0])),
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

    /// An illustration: three cycles, with one node made to fail in the third, and two more after it.
    pub fn timeline(parameters: &Parameters) -> Vec<Span> {
        let mut machine = Self::new(parameters, 0);
        let (mut spans, mut pauses) = (Vec::<Span>::new(), 0);
        while spans.len() < 64 && pauses < 5 {
            machine.agenda.cancel(|event| matches!(event, Event::NodeFails | Event::IoNodeFails));
            let (phase, start, lost_before) = (machine.phase, machine.now, machine.ledger.lost);
            if pauses == 2 && phase == Phase::Executing && machine.ledger.recoveries == 0 {
                machine.run_until(start + parameters.interval * 0.6);
                machine.fail_node();
            } else {
                let end = machine.agenda.next_time();
                machine.ledger.spend(phase, end - start);
                machine.now = end;
                let Some(event) = machine.agenda.pop() else { break };
                machine.handle(event);
            }
            match spans.last_mut() {
                Some(last) if last.phase == phase => last.end = machine.now,
                _ => spans.push(Span { phase, start, end: machine.now, lost: false }),
            }
            let mut undone = machine.ledger.lost - lost_before;
            for span in spans.iter_mut().rev().filter(|span| span.phase == Phase::Executing) {
                span.lost |= undone > (span.end - span.start) * 0.5;
                undone -= span.end - span.start;
            }
            pauses =
                machine.ledger.checkpoints + machine.ledger.skipped + machine.ledger.recoveries;
        }
        spans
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
