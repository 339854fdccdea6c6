//! Useful work: earned while the application runs, and taken back on rollback.

use crate::units::Time;

/// What the compute nodes are doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Computing, or doing the application's own I/O.
    Executing,
    /// Waiting for the slowest node to quiesce.
    Coordinating,
    /// Waiting for the I/O nodes to be idle.
    Waiting,
    /// Sending the checkpoint to the I/O nodes.
    Dumping,
    /// Stopped by a failure that has not been noticed yet.
    Detecting,
    /// Recovery, stage 1: the I/O nodes read the checkpoint from the file system.
    Reading,
    /// Recovery, stage 2: the job is relaunched and reads the checkpoint from the I/O nodes.
    Loading,
    /// The whole system reboots.
    Rebooting,
}

impl Phase {
    /// Every phase.
    pub const ALL: [Self; 8] = [
        Self::Executing,
        Self::Coordinating,
        Self::Waiting,
        Self::Dumping,
        Self::Detecting,
        Self::Reading,
        Self::Loading,
        Self::Rebooting,
    ];

    /// Its name on the page.
    pub fn label(self) -> &'static str {
        match self {
            Self::Executing => "Training",
            Self::Coordinating => "Stopping to save",
            Self::Waiting => "Waiting for I/O nodes",
            Self::Dumping => "Saves",
            Self::Detecting => "Detecting",
            Self::Reading => "Reading from storage",
            Self::Loading => "Relaunch and load",
            Self::Rebooting => "Rebooting",
        }
    }
}

/// The account of a run's time and of what happened in it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ledger {
    /// Time in each phase. That of executing is net of what rollbacks took back.
    spent: [Time; Phase::ALL.len()],
    /// Work that rollbacks took back.
    pub lost: Time,
    /// Checkpoints that were dumped.
    pub checkpoints: u32,
    /// Checkpoints that were given up, on a timeout or on a failure of an I/O node.
    pub skipped: u32,
    /// The pauses for those two together.
    pub paused: Time,
    /// Recoveries that were completed.
    pub recoveries: u32,
    /// Their last, successful attempts, from detection on.
    pub restarting: Time,
    /// Reboots of the whole system.
    pub reboots: u32,
}

impl Ledger {
    /// The time in `phase`. For executing, it is the useful work.
    pub fn spent(&self, phase: Phase) -> Time {
        self.spent[phase as usize]
    }

    /// The work that stands.
    pub fn useful(&self) -> Time {
        self.spent(Phase::Executing)
    }

    /// All the time accounted for.
    pub fn total(&self) -> Time {
        self.spent.iter().fold(self.lost, |sum, &time| sum + time)
    }

    pub(super) fn spend(&mut self, phase: Phase, time: Time) {
        self.spent[phase as usize] += time;
    }

    /// Takes back all work beyond `checkpoint`.
    pub(super) fn roll_back_to(&mut self, checkpoint: Time) {
        self.lost += self.useful() - checkpoint;
        self.spent[Phase::Executing as usize] = checkpoint;
    }

    pub(super) fn absorb(&mut self, other: &Self) {
        for phase in Phase::ALL {
            self.spend(phase, other.spent(phase));
        }
        self.lost += other.lost;
        self.checkpoints += other.checkpoints;
        self.skipped += other.skipped;
        self.paused += other.paused;
        self.recoveries += other.recoveries;
        self.restarting += other.restarting;
        self.reboots += other.reboots;
    }
}
