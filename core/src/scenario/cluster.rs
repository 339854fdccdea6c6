//! The cluster and its job: all that a plan reads.

use alloc::vec::Vec;

use super::{Hardware, Job, Saving, Strategies, Strategy, TABLE_1};
use crate::choice::choice;
use crate::math::Range;
use crate::units::{Mtbf, Rate, Time};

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
    /// Who bears the cost of the blocks that stay out of the job.
    Spares {
        /// The user, who holds as many as give the most goodput.
        Paid "paid" "Paid for",
        /// The provider, who holds so many that waiting adds nothing to the user's cost.
        Provider "provider" "Held by the provider",
    }
}

/// How the hardware and the software fail.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Failures {
    /// How often one tray fails (`M_T`).
    pub tray_mtbf: Mtbf,
    /// How often one rack fails (`M_R`).
    pub rack_mtbf: Mtbf,
    /// Mean time to repair (MTTR).
    pub repair_time: Time,
    /// How often a working tray has a fault that a restart cures, unless that follows from `swap_share`.
    pub soft_mtbf: Option<Mtbf>,
    /// Of the interruptions that grow with the job, the share that needs hardware to be swapped.
    pub swap_share: f64,
    /// How often the whole job crashes, whatever its size.
    pub job_mtbf: Mtbf,
    /// The failure rate's coefficient of variation over time.
    pub drift: f64,
    /// Failures from common causes, for each independent one (α·r).
    pub correlation: f64,
}

/// The constants of the formulas for a strategy's speed gains.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Speed {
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
}

/// What becomes of GPUs that are up and outside the job.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct OtherWork {
    /// What a GPU-hour of it is worth, as a share of one of flawless training. At zero, nothing is lent.
    pub worth: f64,
    /// The time to get a lent tray or block back (T).
    pub reclaim_time: Time,
}

/// The hardware, how it fails, the job that runs on it, and the choices that are open to a plan.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cluster {
    /// What is installed.
    pub hardware: Hardware,
    /// How that fails.
    pub failures: Failures,
    /// What runs on it.
    pub job: Job,
    /// The job's checkpoints.
    pub saving: Saving,
    /// What makes one strategy's GPUs faster than another's.
    pub speed: Speed,
    /// The work to which spares can be lent.
    pub other_work: OtherWork,

    /// The strategies as the user chose them, whether or not they fit the rack.
    pub strategies: Strategies,
    /// The automatic search keeps only blocks whose working GPUs are a multiple of this.
    pub working_multiple: u32,
    /// Spare blocks in a zone, if the user has pinned them.
    pub pinned_spares: Option<u32>,
    /// Who pays for spare blocks.
    pub spares: Spares,
    /// Which closed forms apply.
    pub model: Model,
    /// The inputs that are only known as ranges, in the order of their link keys. Their fields hold the centres.
    pub ranges: Vec<(&'static str, Range)>,
}

impl Cluster {
    /// How often one working tray has a fault that a restart cures.
    pub fn soft_rate(&self) -> Rate {
        let Failures { tray_mtbf, rack_mtbf, soft_mtbf, swap_share, .. } = self.failures;
        let lasting = tray_mtbf.rate() + rack_mtbf.rate() * (1.0 / f64::from(self.hardware.trays));
        soft_mtbf.map_or(lasting * ((1.0 - swap_share) / swap_share), Mtbf::rate)
    }

    /// The GPUs on which a job's ideal length is reckoned: those that were asked for, or else all.
    pub fn asked_gpus(&self) -> f64 {
        let asked = self.job.size.zip(self.job.count);
        asked.map_or(self.hardware.total_gpus(), |(size, count)| f64::from(size) * f64::from(count))
    }

    /// The racks' worth of GPUs in one job of the given size, or else in the whole cluster.
    pub fn job_racks(&self) -> f64 {
        self.job.size.map_or(self.hardware.total_gpus(), f64::from)
            / f64::from(self.hardware.rack_gpus())
    }

    /// The keys of the inputs that are ranges. Soft faults that are given leave that of `swap_share` idle.
    pub fn ranged_keys(&self) -> impl Iterator<Item = &'static str> {
        let is_idle = |key: &str| self.failures.soft_mtbf.is_some() && key == "swap_share";
        self.ranges.iter().map(|&(key, _)| key).filter(move |key| !is_idle(key))
    }

    /// Whether any input is a range.
    pub fn has_ranges(&self) -> bool {
        self.ranged_keys().next().is_some()
    }

    /// The same cluster, with every range narrowed to its centre.
    #[must_use]
    pub fn central(&self) -> Self {
        Self { ranges: Vec::new(), ..self.clone() }
    }

    /// That, with no drift either.
    #[must_use]
    pub fn steady(&self) -> Self {
        let mut steady = self.central();
        steady.failures.drift = 0.0;
        steady
    }

    /// The same cluster, with so many `spares` pinned in each zone, or with their number left to the plan.
    #[must_use]
    pub fn pinning(&self, spares: Option<u32>) -> Self {
        Self { pinned_spares: spares, ..self.clone() }
    }

    /// Whether the plan chooses the job's size, and so its number of spares.
    pub fn has_free_size(&self) -> bool {
        self.pinned_spares.is_none() && self.job.size.is_none()
    }

    /// Whether the automatic search chooses the strategies.
    pub fn is_searching(&self) -> bool {
        self.fitting_strategies().is_empty()
    }

    /// Whether there is, or the search may find, more than one strategy.
    pub fn has_rivals(&self) -> bool {
        match self.fitting_strategies().len() {
            0 => self.hardware.widest_block() > self.hardware.gpus_per_tray,
            listed => listed > 1,
        }
    }

    /// The listed strategies that fit the rack. If there are none, the automatic search applies.
    pub fn fitting_strategies(&self) -> Vec<Strategy> {
        match &self.strategies {
            Strategies::ByRack if self.hardware.has_papers_rack() => TABLE_1.into(),
            other => {
                other.listed().iter().copied().filter(|item| self.hardware.fits(item)).collect()
            }
        }
    }
}
