//! The kinds of hardware, and of work, among which an operator chooses.

use crate::choice::choice;
use crate::presets::{NVL72, Preset, SERVERS};
use crate::scenario::{Cluster, Hardware};
use crate::wording::Words;

choice! {
    /// The hardware that is described.
    Machine {
        Servers "servers" "8-GPU servers",
        Nvl72 "nvl72" "NVL72 racks",
        /// Its shape is asked for.
        Other "other" "Something else",
    }
}

choice! {
    /// What runs on it.
    Workload {
        One "one" "One job on everything",
        Shared "shared" "A big job, and preemptible work",
        Many "many" "Many jobs",
    }
}

impl Machine {
    /// Those that have a shape of their own.
    pub const KNOWN: [Self; 2] = [Self::Servers, Self::Nvl72];

    /// The machine of `cluster`, unless that is the paper's example, which is nobody's.
    pub(super) fn of(cluster: &Cluster) -> Option<Self> {
        let shape = |hardware: &Hardware| (hardware.trays, hardware.gpus_per_tray, hardware.domain);
        let is_it = |machine: &Self| {
            shape(&machine.preset().scenario().cluster.hardware) == shape(&cluster.hardware)
        };
        (!Words::new(cluster).is_papers())
            .then(|| Self::KNOWN.into_iter().find(is_it).unwrap_or(Self::Other))
    }

    /// The products of this kind.
    pub fn examples(self) -> &'static str {
        match self {
            Self::Servers => "H100, H200, B200, MI300",
            Self::Nvl72 => "GB200, GB300",
            Self::Other => "4-GPU nodes, TPU cubes",
        }
    }

    /// The cluster that stands in for whatever is left unanswered, until a shape is given.
    pub fn preset(self) -> &'static Preset {
        match self {
            Self::Servers | Self::Other => &SERVERS,
            Self::Nvl72 => &NVL72,
        }
    }
}

impl Workload {
    pub(super) fn of(cluster: &Cluster) -> Self {
        if cluster.job.is_one_of_several() {
            Self::Many
        } else if cluster.other_work.worth > 0.0 {
            Self::Shared
        } else {
            Self::One
        }
    }
}
