//! What must be said of jobs that run short, of several jobs, and of lent spares.

use alloc::{format, string::String};

use super::Words;
use crate::model::{Growth, JobPlan, Layout, Regime};
use crate::plan::limits::NOTABLE_ROUNDING;
use crate::plan::{Performance, StrategyReport};
use crate::scenario::Cluster;
use crate::units::format::{counted, percent, round, significant, whole};

/// A job that is blocked for more than this share of the time calls for a warning.
pub(super) const OFTEN_BLOCKED: f64 = 0.05;

/// A mean count below this rounds to zero.
const NONE_TO_SPEAK_OF: f64 = 0.005;

/// A mean count, with the two digits that it deserves.
pub fn about(count: f64) -> String {
    match count {
        ..NONE_TO_SPEAK_OF => "0".into(),
        ..1.0 => significant(round(count, 1), 1),
        ..100.0 => significant(round(count, 2), 2),
        _ => whole(round(count, 3)),
    }
}

/// What must be said of the `job` of `best`.
pub(crate) fn sharing_remarks(
    cluster: &Cluster,
    best: &StrategyReport,
    job: &Performance,
) -> impl Iterator<Item = String> {
    [
        rounding(cluster, best),
        shortage(cluster, best, job),
        growth(job),
        lending(cluster, best, job),
    ]
    .into_iter()
    .flatten()
}

/// Says that a job of a given size leaves notably many GPUs of its own blocks idle, if it does.
fn rounding(cluster: &Cluster, best: &StrategyReport) -> Option<String> {
    let size = cluster.job.size?;
    let layout = Layout::new(cluster, &best.into());
    let groups = if cluster.job.is_one_of_several() {
        1
    } else {
        layout.groups_holding(&cluster.hardware, size) * cluster.hardware.zones
    };
    let idle = groups * layout.group_blocks * layout.working_gpus - size;
    let unit = if layout.group_blocks > 1 && cluster.job.group_gpus.is_some() {
        "group"
    } else {
        Words::new(cluster).block(&best.into()).word()
    };
    (f64::from(idle) > f64::from(size) * NOTABLE_ROUNDING).then(|| {
        format!(
            "A job of {} takes whole {unit}s, and leaves {} of their GPUs idle.",
            counted(size, "GPU"),
            whole(idle)
        )
    })
}

/// What the lack of working blocks does to `job`, where that is much or is what the user asks.
fn shortage(cluster: &Cluster, best: &StrategyReport, job: &Performance) -> Option<String> {
    let blocks = Words::new(cluster).block(&best.into()).word();
    let share = percent(job.blocked);
    match job.regime {
        Regime::Several if job.blocked * f64::from(job.jobs) < NONE_TO_SPEAK_OF => {
            Some("A failure stops only its own job, and none has to wait for repairs.".into())
        }
        Regime::Several => Some(format!(
            "A failure stops only its own job, and on average {} of the {} wait for repairs.",
            about(job.blocked * f64::from(job.jobs)),
            whole(job.jobs)
        )),
        Regime::Synchronous | Regime::Elastic if job.blocked <= OFTEN_BLOCKED => None,
        Regime::Shrinking(_) if job.blocked < JobPlan::HARDLY => {
            Some("With so many spares, it hardly ever has to shrink.".into())
        }
        Regime::Synchronous => {
            Some(format!("The job waits for working {blocks}s {share} of the time."))
        }
        Regime::Elastic | Regime::Shrinking(_) => Some(format!(
            "On average, {share} of the job is missing for want of working {blocks}s."
        )),
    }
}

/// When a `job` that shrinks should grow back.
fn growth(job: &Performance) -> Option<String> {
    job.grows.filter(|_| job.blocked >= JobPlan::HARDLY).map(|growth| match growth {
        Growth::AtOnce => "Grow back at once, though that takes a save and a restart.".into(),
        Growth::AtRestart => "Grow back only at the next restart, which costs nothing.".into(),
    })
}

/// What lending earns, what it costs `job`, and what becomes of its spare trays.
fn lending(cluster: &Cluster, best: &StrategyReport, job: &Performance) -> Option<String> {
    let lending = job.lending?;
    let words = Words::new(cluster);
    let tray = words.tray.word();
    let trays = match (lending.hot_trays, best.spare_gpus / cluster.hardware.gpus_per_tray) {
        (_, 0) => String::new(),
        (0, _) => format!("Lend the spare {tray}s too. "),
        (hot, all) if hot < all => {
            format!(
                "Keep {} hot in each {}, and lend the rest. ",
                counted(hot, tray),
                words.block(&best.into()).word()
            )
        }
        _ => format!("The spare {tray}s stay idle. "),
    };
    // A job that stands down in groups leaves more blocks idle than it holds spare.
    let blocks = if lending.hot_blocks > job.reserved_blocks {
        let hot = counted(lending.hot_blocks, words.block(&best.into()).word());
        format!("Keep up to {hot}{} hot when failures leave any idle. ", words.per_zone())
    } else {
        String::new()
    };
    Some(format!(
        "{blocks}{trays}On average {} GPUs are lent, which is worth {} GPUs of goodput. Getting them back costs the job {}.",
        about(lending.lent_gpus),
        about(lending.net_gain + lending.job_cost),
        if lending.job_cost < NONE_TO_SPEAK_OF {
            "next to nothing".into()
        } else {
            about(lending.job_cost) + " of those"
        }
    ))
}
