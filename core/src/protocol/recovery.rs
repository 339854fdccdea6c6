//! Failure and recovery: what each kind of failure undoes, the two stages of recovery, and reboots.

use super::Phase;
use super::event::{Event, RecoveryEvent};
use super::machine::Machine;
use crate::units::Time;

impl Machine {
    pub(super) fn advance_recovery(&mut self, event: RecoveryEvent) {
        if event == RecoveryEvent::Begins {
            self.attempt_start = self.now;
        }
        match event {
            RecoveryEvent::Begins if self.io_nodes.buffered.is_none() => {
                self.enter(Phase::Reading);
                let read = self.io_nodes.idle_from(self.now) + self.parameters.read_time();
                self.agenda.schedule(read, Event::Recovery(RecoveryEvent::Read));
            }
            RecoveryEvent::Begins | RecoveryEvent::Read => {
                self.io_nodes.buffered = Some(self.io_nodes.latest());
                self.enter(Phase::Loading);
                self.after(self.parameters.load_time(), Event::Recovery(RecoveryEvent::Loaded));
            }
            RecoveryEvent::Loaded => {
                self.ledger.recoveries += 1;
                self.ledger.restarting += self.now - self.attempt_start;
                self.failed_recoveries = 0;
                self.resume();
            }
        }
    }

    pub(super) fn fail_node(&mut self) {
        match self.phase {
            Phase::Detecting | Phase::Rebooting => {}
            Phase::Reading | Phase::Loading => self.fail_recovery(),
            Phase::Executing | Phase::Coordinating | Phase::Waiting | Phase::Dumping => {
                self.stop(Phase::Detecting, self.parameters.detect_time);
            }
        }
    }

    pub(super) fn fail_io_node(&mut self) {
        if self.phase == Phase::Rebooting {
            return;
        }
        // Nodes that are still restarting have not begun to write.
        let was_up = self.io_nodes.buffered.is_some() || self.io_nodes.busy_until <= self.now;
        self.note_application_write();
        let loses_data = was_up && self.io_nodes.writing_data_until > self.now;
        self.restart_io_nodes(self.parameters.io_restart_time);
        match self.phase {
            Phase::Detecting | Phase::Rebooting => self.ledger.roll_back_to(self.io_nodes.latest()),
            Phase::Reading | Phase::Loading => self.fail_recovery(),
            _ if loses_data => self.stop(Phase::Detecting, self.parameters.detect_time),
            Phase::Dumping => self.skip_checkpoint(),
            Phase::Waiting => self.await_io_nodes(),
            Phase::Executing | Phase::Coordinating => {}
        }
    }

    fn fail_recovery(&mut self) {
        self.failed_recoveries += 1;
        if self
            .parameters
            .failed_recoveries_allowed
            .is_none_or(|most| self.failed_recoveries <= most)
        {
            return self.stop(Phase::Detecting, self.parameters.detect_time);
        }
        self.failed_recoveries = 0;
        self.ledger.reboots += 1;
        self.restart_io_nodes(self.parameters.reboot_time);
        self.stop(Phase::Rebooting, self.parameters.reboot_time);
    }

    fn restart_io_nodes(&mut self, away: Time) {
        self.agenda.cancel(|&event| event == Event::Written);
        self.io_nodes.restart(self.now + away);
    }

    /// Rolls back, and spends `time` in `phase` before recovery begins.
    fn stop(&mut self, phase: Phase, time: Time) {
        self.abandon_plans();
        self.ledger.roll_back_to(self.io_nodes.latest());
        self.enter(phase);
        self.after(time, Event::Recovery(RecoveryEvent::Begins));
    }
}
