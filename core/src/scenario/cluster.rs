//! The cluster and its job: all that a plan reads.

use alloc::{format, string::String, vec::Vec};
use core::num::NonZeroU32;

use super::{Strategies, Strategy, TABLE_1};
use crate::choice::choice;
use crate::error::InputError;
use crate::math::Range;
use crate::units::format::whole;
use crate::units::{Mtbf, Time};

/// The most GPUs in a cluster.
pub const MAX_GPUS: f64 = 1e8;
/// The most blocks in a zone.
pub const MAX_BLOCKS: u32 = 2_000_000;

choice! {
    /// Which set of closed forms applies.
    Model {
        /// Blocks are independent, and nothing fails during a restart or a save.
        Paper "paper" "As published",
        /// Trays and racks as they really fail.
        Refined "refined" "Refined",
    }
}

choice! {
    /// What a failure stops.
    Recovery {
        /// The whole job restarts.
        Synchronous "sync" "Synchronous",
        /// Only the failed replica restarts.
        Elastic "elastic" "Elastic",
    }
}

/// How the checkpoint period (Tc) is chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Period {
    /// It is given.
    Fixed(Time),
    /// The best one for each job.
    Best,
}

/// The hardware, how it fails, and the job that runs on it.
#[derive(Clone, Debug, PartialEq)]
pub struct Cluster {
    /// How often one tray fails (`M_T`).
    pub tray_mtbf: Mtbf,
    /// How often one rack fails (`M_R`).
    pub rack_mtbf: Mtbf,
    /// Mean time to repair (MTTR).
    pub repair_time: Time,
    /// How often a working tray has a fault that a restart cures.
    pub soft_mtbf: Mtbf,
    /// How often the whole job crashes, whatever its size.
    pub job_mtbf: Mtbf,

    /// The work between two saves (Tc).
    pub period: Period,
    /// The pause for one save (Ts).
    pub save_time: Time,
    /// The time to detect (Td).
    pub detect_time: Time,
    /// The restart time (Tr).
    pub restart_time: Time,
    /// The shortest period that storage can sustain.
    pub shortest_period: Option<Time>,

    /// The work between two durable saves, if there is such a tier. The times above are then the fast tier's.
    pub durable_period: Option<Period>,
    /// The pause for one durable save (Ts′).
    pub durable_save_time: Time,
    /// The restart time from the durable tier (Tr′).
    pub durable_restart_time: Time,
    /// The share of interruptions that lose the fast tier (p).
    pub durable_share: f64,

    /// The share of training speed that stragglers and throttling take.
    pub slowdown: f64,
    /// The time between planned restarts, if there are any.
    pub planned_every: Option<Time>,
    /// The mean time between rare incidents, if there are any.
    pub incident_every: Option<Time>,
    /// What one of them costs.
    pub incident_cost: Time,

    /// Sparing zones (B).
    pub zones: u32,
    /// Racks in a zone (N).
    pub racks: u32,
    /// Trays in a rack (T).
    pub trays: u32,
    /// GPUs in a tray (g).
    pub gpus_per_tray: u32,
    /// GPUs that share a scale-up network, if that is not the rack.
    pub domain: Option<u32>,

    /// GPUs that must share a zone, if there is such a constraint.
    pub group_gpus: Option<NonZeroU32>,
    /// Spare blocks in a zone, if the user has pinned them.
    pub pinned_spares: Option<u32>,

    /// The strategies as the user chose them, whether or not they fit the rack.
    pub strategies: Strategies,
    /// The automatic search keeps only blocks whose working GPUs are a multiple of this.
    pub working_multiple: u32,

    /// The share of a step that waits for the network (ECC).
    pub exposed_communication: f64,
    /// The share of an idle tray's power that working GPUs get.
    pub power_reuse: f64,
    /// The most by which a GPU's power can be raised.
    pub power_cap: f64,
    /// The working GPUs of a block whose model gain is 1.
    pub baseline_gpus: u32,
    /// The communication cost of tensor parallelism (α).
    pub parallel_overhead: f64,

    /// What a failure stops.
    pub recovery: Recovery,
    /// How long every replica of an elastic job pauses after any failure.
    pub stall_time: Time,
    /// The share of replicas that may be dropped before an elastic job blocks.
    pub max_missing: f64,
    /// The steady share of throughput that elasticity costs.
    pub elastic_cost: f64,

    /// Which closed forms apply.
    pub model: Model,
    /// The failure rate's coefficient of variation over time.
    pub drift: f64,
    /// Failures from common causes, for each independent one (α·r).
    pub correlation: f64,
    /// The inputs that are only known as ranges, in the order of their link keys. Their fields hold the centres.
    pub ranges: Vec<(&'static str, Range)>,
}

impl Cluster {
    /// Of the interruptions that grow with its size, the share that needs hardware to be swapped.
    pub fn swap_share(&self) -> f64 {
        let trays = f64::from(self.trays);
        let hardware = self.tray_mtbf.rate() * trays + self.rack_mtbf.rate();
        hardware * (hardware + self.soft_mtbf.rate() * trays).interval()
    }

    /// How many of so many `replicas` may be missing while the job runs.
    pub fn tolerated(&self, replicas: u32) -> u32 {
        // The nudge keeps 29% of 100 from rounding down to 28.
        (self.max_missing * f64::from(replicas) + 1e-9) as u32
    }

    /// Whether any input is a range.
    pub fn has_ranges(&self) -> bool {
        !self.ranges.is_empty()
    }

    /// The same cluster, with every range narrowed to its centre.
    #[must_use]
    pub fn central(&self) -> Self {
        Self { ranges: Vec::new(), ..self.clone() }
    }

    /// GPUs in one rack.
    pub fn rack_gpus(&self) -> u32 {
        self.trays * self.gpus_per_tray
    }

    /// GPUs in the largest block that the scale-up network spans.
    pub fn widest_block(&self) -> u32 {
        self.domain.map_or(self.rack_gpus(), |domain| domain.min(self.rack_gpus()))
    }

    /// GPUs in one zone.
    pub fn zone_gpus(&self) -> f64 {
        f64::from(self.racks) * f64::from(self.rack_gpus())
    }

    /// All GPUs (B·N·T·g).
    pub fn total_gpus(&self) -> f64 {
        f64::from(self.zones) * self.zone_gpus()
    }

    /// The rule that `strategy` breaks on this rack, if any.
    pub fn misfit(&self, strategy: &Strategy) -> Option<String> {
        let (rack, tray) = (self.rack_gpus(), self.gpus_per_tray);
        if strategy.block_gpus > rack {
            Some(format!("a block cannot be larger than its rack of {rack} GPUs"))
        } else if !strategy.block_gpus.is_multiple_of(tray)
            || !strategy.spare_gpus.is_multiple_of(tray)
        {
            Some(format!("block and spare GPUs must be whole trays of {tray} GPUs"))
        } else if self.racks * (rack / strategy.block_gpus) > MAX_BLOCKS {
            Some(format!("a zone holds at most {} blocks", whole(MAX_BLOCKS)))
        } else {
            None
        }
    }

    /// Whether `strategy` can be laid out on this rack.
    pub fn fits(&self, strategy: &Strategy) -> bool {
        self.misfit(strategy).is_none()
    }

    pub(crate) fn check_fit(&self, strategy: &Strategy) -> Result<(), InputError> {
        self.misfit(strategy).map_or(Ok(()), |rule| Err(Strategy::error(&strategy.write(), &rule)))
    }

    /// Whether the automatic search chooses the strategies.
    pub fn is_searching(&self) -> bool {
        self.fitting_strategies().is_empty()
    }

    /// Whether there is, or the search may find, more than one strategy.
    pub fn has_rivals(&self) -> bool {
        match self.fitting_strategies().len() {
            0 => self.widest_block() > self.gpus_per_tray,
            listed => listed > 1,
        }
    }

    /// The listed strategies that fit the rack. If there are none, the automatic search applies.
    pub fn fitting_strategies(&self) -> Vec<Strategy> {
        match &self.strategies {
            Strategies::ByRack if (self.trays, self.gpus_per_tray) == (36, 2) => TABLE_1.into(),
            other => other.listed().iter().copied().filter(|item| self.fits(item)).collect(),
        }
    }
}
