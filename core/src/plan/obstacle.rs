//! Why a strategy cannot run.

use alloc::{format, string::String};
use core::num::NonZeroU32;

use crate::model::Layout;
use crate::scenario::Cluster;
use crate::units::format::{counted, whole};

/// What keeps a strategy's job from being placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// A zone has too few blocks for even one placement group.
    TooFewBlocks {
        /// The GPUs of a group, if the job has groups.
        group_gpus: Option<NonZeroU32>,
        /// The blocks that one group takes.
        needed: u32,
        /// The blocks of a zone.
        installed: u32,
        /// Those of them that the user has pinned as spares.
        pinned: Option<u32>,
    },
    /// A zone has too few blocks for its part of a job of a given size.
    JobTooLarge {
        /// The GPUs of one job.
        gpus: u32,
        /// How many such jobs must run.
        jobs: u32,
        /// The blocks that they take in a zone.
        needed: u32,
        /// The blocks of a zone.
        installed: u32,
    },
}

impl Obstacle {
    /// Says that the job of `cluster` does not fit a zone of `layout`.
    pub(super) fn too_few_blocks(cluster: &Cluster, layout: &Layout) -> Self {
        match cluster.job.size {
            Some(gpus) => Self::JobTooLarge {
                gpus,
                jobs: cluster.job.count.unwrap_or(1),
                needed: layout
                    .job_size
                    .map_or(1, |all| layout.groups_holding(&cluster.hardware, all))
                    .saturating_mul(layout.group_blocks),
                installed: layout.blocks,
            },
            None => Self::TooFewBlocks {
                group_gpus: cluster.job.group_gpus,
                needed: layout.group_blocks,
                installed: layout.blocks,
                pinned: cluster.pinned_spares,
            },
        }
    }

    /// The obstacle as a sentence, with these words for a `block` and for `a_zone`.
    pub fn sentence(self, block: &str, a_zone: &str) -> String {
        let (takes, needed, installed, pinned) = match self {
            Self::TooFewBlocks { group_gpus: Some(gpus), needed, installed, pinned } => {
                (format!("A group of {} GPUs takes", whole(gpus.get())), needed, installed, pinned)
            }
            Self::TooFewBlocks { group_gpus: None, needed, installed, pinned } => {
                ("The job takes at least".into(), needed, installed, pinned)
            }
            Self::JobTooLarge { gpus, jobs: jobs @ 2.., needed, installed } => (
                format!("{} jobs of {} GPUs take", whole(jobs), whole(gpus)),
                needed,
                installed,
                None,
            ),
            Self::JobTooLarge { gpus, needed, installed, .. } => {
                (format!("A job of {} GPUs takes", whole(gpus)), needed, installed, None)
            }
        };
        let held = pinned.map(|spares| format!(", with {} held as spares", whole(spares)));
        let needed = counted(needed, block);
        format!(
            "{takes} {needed}, and {a_zone} has {}{}.",
            whole(installed),
            held.unwrap_or_default()
        )
    }
}
