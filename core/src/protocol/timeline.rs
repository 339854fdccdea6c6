//! A few cycles of the protocol, as a picture shows them.

use alloc::vec::Vec;

use super::event::Event;
use super::{Machine, Parameters, Phase};
use crate::units::Time;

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

impl Machine {
    /// An illustration: three cycles, with one node made to fail in the third, and two more after it.
    pub fn timeline(parameters: &Parameters) -> Vec<Span> {
        let mut machine = Self::new(parameters, 0);
        let mut spans = Vec::<Span>::new();
        let mut pauses = 0;
        while spans.len() < 64 && pauses < 5 {
            machine.agenda.cancel(|event| matches!(event, Event::NodeFails | Event::IoNodeFails));
            let phase = machine.phase;
            let start = machine.now;
            let lost_before = machine.ledger.lost;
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
}
