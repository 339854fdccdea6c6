//! How a job gets through failures: what the user chose, and what the plan adds to that.

use serde::Serialize;

use crate::scenario::{Job, Recovery};

/// When a job that has shrunk takes repaired hardware back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Growth {
    /// As soon as a group is whole again, at the cost of a save and a restart.
    AtOnce,
    /// When it next restarts anyway.
    AtRestart,
}

/// What a failure stops, and what the job does when no spare is left. Each has its formulas in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Regime {
    /// The whole job restarts, and waits for blocks.
    #[default]
    Synchronous,
    /// One replica restarts, and drops out for lack of blocks.
    Elastic,
    /// The whole job restarts, on the groups that it has.
    Shrinking(Growth),
    /// Each group is a synchronous job of its own.
    Several,
}

impl Regime {
    /// Those among which a plan for `job` chooses. There is at least one.
    pub fn open_to(job: &Job) -> &'static [Self] {
        match job.recovery {
            Recovery::Synchronous if job.is_one_of_several() => &[Self::Several],
            Recovery::Synchronous => &[Self::Synchronous],
            Recovery::Elastic => &[Self::Elastic],
            Recovery::Shrink => {
                &[Self::Shrinking(Growth::AtRestart), Self::Shrinking(Growth::AtOnce)]
            }
        }
    }

    /// Whether a failure of a tray or a rack sends a whole job back to its checkpoint.
    pub fn rolls_back_on_faults(self) -> bool {
        self != Self::Elastic
    }

    /// Whether the other groups go on while one of them recovers.
    pub fn has_independent_groups(self) -> bool {
        matches!(self, Self::Elastic | Self::Several)
    }

    /// The blocks that stand down together when one of them has no spare, for groups of so many `blocks`.
    pub fn team_blocks(self, blocks: u32) -> u32 {
        if self == Self::Synchronous { 1 } else { blocks }
    }
}
