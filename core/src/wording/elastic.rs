//! What must be said of a plan with elastic recovery.

use alloc::{format, string::String};

use super::Words;
use crate::input::Input;
use crate::plan::periods::never_rolls_back;
use crate::plan::{Performance, StrategyReport};
use crate::scenario::{Cluster, Period, Recovery};
use crate::units::format::counted;

/// Says that an elastic job's replicas are as small as they can be, if the user has not given their size.
pub(crate) fn lone_block_replicas(
    cluster: &Cluster,
    (report, job): (&StrategyReport, &Performance),
) -> Option<String> {
    let words = Words::new(cluster);
    (job.elastic && cluster.job.group_gpus.is_none()).then(|| {
        format!(
            "Each elastic replica is taken to be one {}, with {} at work: if it is larger, set “{}”.",
            words.block(&report.into()).word(),
            counted(report.block_gpus - report.spare_gpus, "GPU"),
            words.label(Input::Group)
        )
    })
}

/// Says that a `job` which was meant to be elastic is too small for that, if it is.
pub(super) fn lone_replica(cluster: &Cluster, job: &Performance) -> Option<String> {
    (cluster.job.recovery == Recovery::Elastic && !job.elastic).then(|| {
        "The job is one replica, with no peer to recover from, so it rolls back as a synchronous job does.".into()
    })
}

/// Says why the automatic period of `job` is the longest, if nothing ever rolls it back.
pub(super) fn endless_period(cluster: &Cluster, job: &Performance) -> Option<String> {
    (never_rolls_back(cluster, job) && cluster.saving.period == Period::Best).then(|| {
        format!(
            "It saves only every {}, the longest period, since nothing here rolls an elastic job back. That leaves out whatever stops all replicas at once: give a {} under Other losses.",
            job.checkpoint_period,
            Input::JobMtbf.spec().label
        )
    })
}
