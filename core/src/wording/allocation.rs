//! The spares that last a batch job's allocation.

use alloc::string::String;
use alloc::{format, vec};

use super::Words;
use crate::export::{Cell, Sheet};
use crate::input::Input;
use crate::plan::allocation::Allocation;
use crate::scenario::{Cluster, Recovery, Strategy};
use crate::units::Time;
use crate::units::format::{counted, significant, whole};

/// The spares that `allocation` needs with the blocks of `strategy`, and the risk of those that are held.
pub async fn verdict(cluster: &Cluster, strategy: &Strategy, allocation: &Allocation) -> String {
    let words = Words::new(cluster);
    let report = allocation.report().await;
    let whose = match cluster.pinned_spares {
        _ if report.reserved_blocks == 0 => "",
        _ if cluster.job.is_one_of_several() => "its share of the plan's spares, ",
        Some(_) => "today's ",
        None => "the plan's ",
    };
    let noun = words.block(strategy);
    let job = match (counted(report.working_blocks, noun.word()), cluster.job.recovery) {
        (blocks, _) if cluster.job.is_one_of_several() => format!("Each job on {blocks}"),
        (blocks, Recovery::Shrink) => {
            format!("A job that shrinks from {blocks}{}", words.per_zone())
        }
        (blocks, _) => format!("A job on {blocks}{}", words.per_zone()),
    };
    let length = Input::Allocation.show(Time::from_hours(report.hours));
    let need = match report.needed_blocks {
        Some(spares) => {
            format!("{job} needs {} to last {length} in 99 runs of 100.", noun.spare(spares))
        }
        None => format!("{job} would have to be more than doubled with spares to last {length}."),
    };
    format!(
        "{need} With {whose}{}, the chance of running out is {}.",
        noun.spare(report.reserved_blocks),
        chance(allocation, report.risk)
    )
}

/// The chance of running out with each number of spares.
pub async fn table(words: Words, strategy: &Strategy, allocation: &Allocation) -> Sheet {
    let mut sheet =
        Sheet::new(&[&words.spares_heading(words.block(strategy)), "Chance of running out"]);
    for (spares, risk) in allocation.table().await {
        sheet
            .rows
            .push(vec![Cell::number(spares, whole), Cell::valued(risk, chance(allocation, risk))]);
    }
    sheet
}

fn chance(allocation: &Allocation, risk: f64) -> String {
    let under = if risk < allocation.least_risk() { "under " } else { "" };
    format!("{under}{}%", significant(risk.max(allocation.least_risk()) * 100.0, 3))
}
