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
}

impl Obstacle {
    /// Says that no group of `layout` fits a zone of `cluster`.
    pub(super) fn too_few_blocks(cluster: &Cluster, layout: &Layout) -> Self {
        Self::TooFewBlocks {
            group_gpus: cluster.job.group_gpus,
            needed: layout.group_blocks,
            installed: layout.blocks,
            pinned: cluster.pinned_spares,
        }
    }

    /// The obstacle as a sentence, with these words for a `block` and for `a_zone`.
    pub fn sentence(self, block: &str, a_zone: &str) -> String {
        let Self::TooFewBlocks { group_gpus, needed, installed, pinned } = self;
        let takes = match group_gpus {
            Some(gpus) => format!("A group of {} GPUs takes", whole(gpus.get())),
            None => "The job takes at least".into(),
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
