//! The rules that span two inputs.

use alloc::{format, string::String};

use super::Input;
use crate::scenario::{Cluster, MAX_GPUS, Period, Recovery, Spares};
use crate::units::format::whole;

impl Input {
    /// Whether its limits depend on other inputs, so that a link sets it after those.
    pub(crate) fn is_dependent(self) -> bool {
        matches!(self, Self::Domain | Self::DurableCheckpoint)
    }

    /// The rule that `cluster` breaks now that this input has been changed, if any.
    pub(super) fn conflict(self, cluster: &Cluster) -> Option<String> {
        let gpus = cluster.hardware.total_gpus();
        let tray = cluster.hardware.gpus_per_tray;
        if gpus > MAX_GPUS {
            return Some(format!(
                "that makes {} GPUs, and the limit is {}",
                whole(gpus),
                whole(MAX_GPUS)
            ));
        }
        if let Some(domain) = cluster.hardware.domain.filter(|domain| !domain.is_multiple_of(tray))
        {
            return Some(match self {
                Self::Domain => {
                    format!("it must be a multiple of the {tray} GPUs in a tray or node")
                }
                _ => format!(
                    "it must divide the scale-up domain of {} GPUs, so change that first",
                    whole(domain)
                ),
            });
        }
        if let Some(rule) = self.conflict_of_jobs(cluster) {
            return Some(rule.into());
        }
        let (fast_input, fast) = match cluster.saving.period {
            Period::Fixed(period) => (Self::Checkpoint, period),
            Period::Best => (Self::MinCheckpoint, cluster.saving.shortest_period?),
        };
        match cluster.saving.durable_period? {
            Period::Fixed(durable) if durable < fast => Some(match self {
                Self::DurableCheckpoint => {
                    format!(
                        "it cannot be shorter than the fast tier's period of {}",
                        fast_input.show(fast)
                    )
                }
                _ => format!(
                    "the fast tier cannot save less often than the durable one, which does every {}",
                    Self::DurableCheckpoint.show(durable)
                ),
            }),
            Period::Fixed(_) | Period::Best => None,
        }
    }

    /// The rule on jobs and their spares that `cluster` breaks now that this input has been changed, if any.
    fn conflict_of_jobs(self, cluster: &Cluster) -> Option<&'static str> {
        let Cluster { job, hardware, .. } = cluster;
        let either = |input: Self, own: &'static str, other: &'static str| {
            Some(if self == input { own } else { other })
        };
        if job.size.is_some() && cluster.pinned_spares.is_some() {
            either(
                Self::JobSize,
                "the spares that you hold settle the job's size, so set those to auto first",
                "the job's size settles the spares, so first set the size (job_size) to cluster",
            )
        } else if cluster.spares == Spares::Provider && cluster.other_work.worth > 0.0 {
            either(
                Self::Lend,
                "spares that a provider holds are not yours to lend",
                "spares that a provider holds are not yours to lend, so set their worth (lend) to 0 first",
            )
        } else if !job.is_one_of_several() {
            None
        } else if job.size.is_none() {
            either(
                Self::Jobs,
                "several jobs need a size, so give the GPUs in a job (job_size) first",
                "several jobs need a size, so set their number to 1 first",
            )
        } else if job
            .size
            .zip(job.count)
            .is_some_and(|(size, count)| f64::from(size) * f64::from(count) > MAX_GPUS)
        {
            Some("the jobs would have more GPUs together than any cluster may")
        } else if job.recovery != Recovery::Synchronous {
            either(
                Self::Jobs,
                "each of several jobs restarts whole, so set the recovery to synchronous first",
                "each of several jobs restarts whole, so set their number to 1 first",
            )
        } else {
            (job.size < Some(hardware.gpus_per_tray))
                .then_some("each of several jobs takes at least one whole tray or node")
        }
    }
}
