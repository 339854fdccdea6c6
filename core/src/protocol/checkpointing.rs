//! Computing and checkpointing: the master, and the compute nodes' cycle of execute, quiesce and dump.

use super::Phase;
use super::event::{CheckpointEvent, Event};
use super::machine::Machine;
use crate::units::Time;

impl Machine {
    pub(super) fn advance_checkpoint(&mut self, event: CheckpointEvent) {
        use CheckpointEvent::{
            AllQuiesced, Dumped, IntervalEnds, IoNodesIdle, QuiesceStarts, RequestArrives,
            TimerExpires,
        };
        match event {
            IntervalEnds => {
                if let Some(timeout) = self.parameters.timeout {
                    self.then(timeout, TimerExpires);
                }
                self.then(self.parameters.latency, RequestArrives);
            }
            RequestArrives => {
                self.then(self.application.io_left(self.ledger.useful()), QuiesceStarts);
            }
            QuiesceStarts => {
                self.note_application_write();
                self.enter(Phase::Coordinating);
                self.attempt_start = self.now;
                // One draw gives the maximum of n exponential times.
                let log_chance = -self.coordination_random.exponential();
                self.then(self.parameters.coordination_at(log_chance), AllQuiesced);
            }
            TimerExpires => self.skip_checkpoint(),
            AllQuiesced => self.await_io_nodes(),
            IoNodesIdle => {
                self.enter(Phase::Dumping);
                // The dump overwrites the buffer, whose checkpoint is by now on the file system.
                self.io_nodes.buffered = None;
                self.then(self.parameters.dump_time(), Dumped);
            }
            Dumped => {
                self.ledger.checkpoints += 1;
                self.ledger.paused += self.now - self.attempt_start;
                self.io_nodes.buffered = Some(self.ledger.useful());
                self.io_nodes.busy_until = self.now + self.parameters.write_time();
                self.agenda.schedule(self.io_nodes.busy_until, Event::Written);
                self.resume();
            }
        }
    }

    /// Executes, while the master sleeps for one interval.
    pub(super) fn resume(&mut self) {
        if self.phase != Phase::Executing {
            self.enter(Phase::Executing);
        }
        self.then(self.parameters.interval, CheckpointEvent::IntervalEnds);
    }

    pub(super) fn await_io_nodes(&mut self) {
        self.abandon_plans();
        self.enter(Phase::Waiting);
        self.agenda.schedule(
            self.io_nodes.idle_from(self.now),
            Event::Checkpoint(CheckpointEvent::IoNodesIdle),
        );
    }

    pub(super) fn skip_checkpoint(&mut self) {
        self.abandon_plans();
        self.ledger.skipped += 1;
        if self.phase != Phase::Executing {
            self.ledger.paused += self.now - self.attempt_start;
        }
        self.resume();
    }

    /// Tells the I/O nodes of the application data that they are still writing.
    pub(super) fn note_application_write(&mut self) {
        if self.phase == Phase::Executing
            && let Some(left) =
                self.application.write_left(self.ledger.useful(), self.now - self.phase_start)
        {
            self.io_nodes.writing_data_until = self.now + left;
        }
    }

    fn then(&mut self, delay: Time, event: CheckpointEvent) {
        self.after(delay, Event::Checkpoint(event));
    }
}
