//! A plan in one sentence.

use alloc::string::String;
use alloc::{format, vec};

use super::{Noun, Words, durable_steps, saving_period};
use crate::model::Layout;
use crate::plan::periods::never_rolls_back;
use crate::plan::{Performance, StrategyReport};
use crate::scenario::{Cluster, Period, Recovery, Strategy};
use crate::units::Time;
use crate::units::format::{counted, whole};

/// What to do to follow `report`, such as "Train on 124 nodes, hold 4 spare, and save every 825 steps".
pub fn instruction(
    cluster: &Cluster,
    report: &StrategyReport,
    job: &Performance,
    step_time: Option<Time>,
) -> String {
    let words = Words::new(cluster);
    let strategy = Strategy::from(report);
    let noun = words.block(&strategy);
    if words.is_papers() && is_papers_job(cluster) {
        return format!(
            "Use {}, and hold {}{}",
            words.describe(&strategy),
            noun.spare(job.reserved_blocks),
            words.per_zone()
        );
    }
    let layout = Layout::new(cluster, &strategy);
    let replicas = layout.groups_leaving(job.reserved_blocks) * cluster.hardware.zones;
    let blocks = |groups: u32| {
        let count = counted(groups * layout.group_blocks, noun.word());
        if noun == Noun::Block {
            format!("{count} of {} GPUs", whole(strategy.block_gpus))
        } else {
            count
        }
    };
    let mut clauses = vec![if cluster.job.is_one_of_several() {
        format!(
            "Run {} on {}{}",
            counted(job.jobs, "job"),
            blocks(1),
            if job.jobs > 1 { " each" } else { "" }
        )
    } else {
        format!("Train on {}", blocks(replicas))
    }];
    if matches!(noun, Noun::Rack | Noun::Block) && (strategy.spare_gpus > 0 || cluster.has_rivals())
    {
        let working = words.working(&strategy);
        clauses.push(if cluster.job.is_one_of_several() {
            format!("use {working} in each {}", noun.word())
        } else {
            format!("run {working} in each")
        });
    }
    let shrinks = job.grows.is_some() && cluster.job.tolerated(replicas) > 0;
    if !shrinks || job.reserved_blocks > 0 {
        clauses.push(spares(cluster, noun, job));
    }
    if shrinks {
        let fewest = (replicas - cluster.job.tolerated(replicas)) * layout.group_blocks;
        clauses.push(format!("shrink to as few as {} when short", whole(fewest)));
    }
    clauses.extend(saving(cluster, job, step_time).map(|saving| format!("save {saving}")));
    let last = clauses.pop().unwrap_or_default();
    format!("{}, and {last}", clauses.join(", "))
}

/// Whether one job takes what it can of `cluster` and shares nothing, as the paper's does.
pub(super) fn is_papers_job(cluster: &Cluster) -> bool {
    cluster.job.size.is_none()
        && cluster.job.recovery != Recovery::Shrink
        && cluster.other_work.worth == 0.0
}

/// What to do with the blocks that stay out of `job`, such as "keep 2 hot and lend the other 30".
fn spares(cluster: &Cluster, noun: Noun, job: &Performance) -> String {
    let all = job.reserved_blocks;
    let is_uneven =
        !job.jobs.is_multiple_of(cluster.hardware.zones) && cluster.job.is_one_of_several();
    let zones = match cluster.hardware.zones {
        1 => String::new(),
        _ if is_uneven => " in the fullest zone".into(),
        zones => format!(" in each of {} zones", whole(zones)),
    };
    let some = |count: u32| match noun {
        Noun::Node | Noun::Tray => whole(count),
        Noun::Rack | Noun::Block => counted(count, noun.word()),
    };
    match (job.lending.map(|lending| lending.hot_blocks), job.spares_for_repairs) {
        _ if all == 0 => format!("hold {}", noun.spare(0)),
        (Some(0), _) => format!("lend the {}{zones}", noun.spare(all)),
        (Some(hot), _) if hot < all => {
            format!("keep {} hot and lend the other {}{zones}", some(hot), whole(all - hot))
        }
        (None, Some(needed)) if needed < all && cluster.job.size.is_some() => {
            format!("hold {} spare and free the other {}{zones}", some(needed), whole(all - needed))
        }
        _ => format!("hold {} spare{zones}", some(all)),
    }
}

/// How often to save, such as "every 12 min, durably every 2 h", if the plan chose a period.
pub(super) fn saving(
    cluster: &Cluster,
    job: &Performance,
    step_time: Option<Time>,
) -> Option<String> {
    let is_chosen = cluster.saving.period == Period::Best
        || cluster.saving.durable_period == Some(Period::Best);
    let period = job.checkpoint_period;
    let durably = job.durable_period.map(|durable| match step_time {
        Some(step_time) => format!(
            ", durably every {}",
            counted(durable_steps(period, durable, step_time), "step")
        ),
        None => format!(", durably every {durable}"),
    });
    (is_chosen && !never_rolls_back(cluster, job)).then(|| {
        format!("every {}{}", saving_period(period, step_time), durably.unwrap_or_default())
    })
}
