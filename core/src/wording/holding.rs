//! The spares that a plan holds: what to change about today's, and why their number is what it is.

use alloc::{format, string::String};
use core::cmp::Ordering;

use super::Words;
use crate::input::Input;
use crate::model::{JobPlan, Regime};
use crate::plan::{Decision, Performance, StrategyReport};
use crate::scenario::{Cluster, Spares, Strategy};
use crate::units::format::{percent, significant, whole};

/// Fewer blocks than this, left out of a job for the sake of its interruptions, are not worth a word.
const NOTABLE_SURPLUS: u32 = 4;

/// What to change about the spares that `cluster` holds today, such as "Release 4 of your 10 spare
/// nodes, for 2.1% more work". `None` if no other number does better.
pub(super) fn change(cluster: &Cluster, decision: &Decision) -> Option<String> {
    let held = cluster.pinned_spares?;
    let (today, _) = decision.best()?;
    let (best, job) = decision.change(cluster)?.best()?;
    let words = Words::new(cluster);
    let noun = words.block(&today.into());
    let yours = format!("your {}{}", noun.spare(held), words.per_zone());
    let wanted = job.reserved_blocks;
    let mut change = match wanted.cmp(&held) {
        _ if held == 0 => format!("Start holding {}", words.spares(best, job)),
        _ if best.block_gpus != today.block_gpus => {
            format!("Hold {} in place of {yours}", words.spares(best, job))
        }
        Ordering::Less if wanted == 0 => format!("Release {yours}"),
        Ordering::Less => format!("Release {} of {yours}", whole(held - wanted)),
        Ordering::Greater => format!("Add {} to {yours}", whole(wanted - held)),
        Ordering::Equal => format!("Keep {yours}"),
    };
    if Strategy::from(best) != Strategy::from(today) {
        change = format!("{change} and run {}", words.name(&best.into()).to_ascii_lowercase());
    }
    Some(match job.goodput / today.goodput() {
        ratio @ ..2.0 => format!("{change}, for {} more work", percent(ratio - 1.0)),
        ratio => format!("{change}, for {} times the work", significant(ratio, 2)),
    })
}

/// Why the number of spares of the `job` of `best` is not simply what failures call for.
pub(super) fn reason(
    cluster: &Cluster,
    (best, job): (&StrategyReport, &Performance),
) -> Option<String> {
    let noun = Words::new(cluster).block(&best.into());
    let needed =
        job.spares_for_repairs.filter(|needed| needed + NOTABLE_SURPLUS <= job.reserved_blocks);
    match (cluster.pinned_spares, cluster.spares, needed) {
        _ if cluster.job.size.is_some() => {
            let needed = job.spares_for_repairs.filter(|&needed| needed < job.reserved_blocks && job.lending.is_none())?;
            let spares = noun.spare(needed);
            Some(format!("With {spares}, the cluster is short for under {} of the time, so more gain nothing.", Input::Unblocked.show(JobPlan::HARDLY)))
        }
        (Some(pinned), ..) if pinned < job.reserved_blocks => Some(format!(
            "You hold {}, and whole groups leave {} more out of the job.",
            noun.spare(pinned),
            whole(job.reserved_blocks - pinned)
        )),
        (Some(_), Spares::Paid, _) => Some("No other number does better than the spares that you hold today.".into()),
        (Some(pinned), Spares::Provider, _) => Some(format!("You have given the provider's {}.", noun.spare(pinned))),
        (None, _, Some(needed)) => Some(format!(
            "Of the plan's {}, repairs call for {}. The other {} stay out because a larger job would be interrupted so often that it did less.",
            noun.spare(job.reserved_blocks),
            whole(needed),
            whole(job.reserved_blocks - needed)
        )),
        (None, Spares::Provider, None) => {
            Some("The provider's spares cost you nothing, so they are as many as keep the job from waiting.".into())
        }
        (None, Spares::Paid, None) => {
            let is_rounded = job.reserved_blocks != job.needed_blocks
                && cluster.job.group_gpus.is_some()
                && job.regime == Regime::Synchronous;
            is_rounded.then(|| {
                format!("Failures alone call for {}, but the job must be whole groups.", noun.spare(job.needed_blocks))
            })
        }
    }
}
