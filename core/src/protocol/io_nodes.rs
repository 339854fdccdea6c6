//! Computing and checkpointing: the I/O nodes, which buffer a checkpoint and write it out.

use crate::units::Time;

/// All I/O nodes, which act as one. A checkpoint is known by the work that it holds.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct IoNodes {
    /// The checkpoint in their memory.
    pub(super) buffered: Option<Time>,
    /// The checkpoint on the file system.
    pub(super) durable: Time,
    /// When they are done writing a checkpoint, or restarting.
    pub(super) busy_until: Time,
    /// When they are done writing application data.
    pub(super) writing_data_until: Time,
}

impl IoNodes {
    /// The latest checkpoint that a recovery can read.
    pub(super) fn latest(&self) -> Time {
        self.buffered.unwrap_or(self.durable)
    }

    /// The first moment, from `now`, at which they can take a dump.
    pub(super) fn idle_from(&self, now: Time) -> Time {
        now.max(self.busy_until).max(self.writing_data_until)
    }

    /// Empties their memory, and keeps them away until `back`.
    pub(super) fn restart(&mut self, back: Time) {
        *self = Self { durable: self.durable, busy_until: back, ..Self::default() };
    }
}
