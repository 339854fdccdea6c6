//! The names and the table of a cluster's picture.

use alloc::{format, string::String, vec, vec::Vec};

use super::sharing::OFTEN_BLOCKED;
use super::{Noun, Words};
use crate::export::{Cell, Sheet};
use crate::plan::picture::{Picture, Use};
use crate::plan::{Decision, StrategyReport};
use crate::scenario::Cluster;
use crate::units::format::{percent, whole};

/// What trays that are put to this use are called, where blocks are called `block`.
pub fn name(words: Words, block: Noun, own: Use) -> String {
    match own {
        Use::Training => "Training".into(),
        Use::SpareTray => format!("Spare {}", words.tray.word()),
        Use::SpareBlock if words.lends => format!("Hot {}", block.word()),
        Use::SpareBlock => format!("Spare {}", block.word()),
        Use::Lent => "Lent".into(),
        Use::Free => "Not needed".into(),
        Use::Stranded => "Stranded".into(),
        Use::Waiting => "Waiting on a repair".into(),
        Use::Repair => "In repair".into(),
    }
}

fn meaning(words: Words, block: Noun, own: Use) -> String {
    let tray = words.tray.word();
    let block = block.word();
    match own {
        Use::Training => "In the job".into(),
        Use::SpareTray => format!("Replaces a failed {tray} of its own {block}"),
        Use::SpareBlock => format!("Replaces a failed {block}"),
        Use::Lent => "Does other work until the job needs it".into(),
        Use::Free => "Neither in the job nor needed as a spare".into(),
        Use::Stranded => "Fits into no whole group of the job".into(),
        Use::Waiting => "Works, but cannot train until others are repaired".into(),
        Use::Repair => "Has failed".into(),
    }
}

/// The uses that `picture` has any trays for.
pub fn uses(picture: &Picture) -> impl Iterator<Item = Use> {
    Use::ALL.into_iter().filter(|&own| picture.trays(own) > 0)
}

/// The trays of `picture` by their use.
pub fn table(words: Words, block: Noun, picture: &Picture) -> Sheet {
    let hardware = &picture.hardware;
    let mut table = Sheet::new(&["Use", &words.about_trays("Trays"), "Share", "Meaning"]);
    table.rows.extend(uses(picture).map(|own| {
        let trays = f64::from(picture.trays(own));
        vec![
            Cell::text(name(words, block, own)),
            Cell::number(trays, whole),
            Cell::number(
                trays * f64::from(hardware.gpus_per_tray) / hardware.total_gpus(),
                percent,
            ),
            Cell::text(meaning(words, block, own)),
        ]
    }));
    table
}

/// What the picture of `report` does not show: that it is not the plan of `decision`, and how often its job is short.
pub fn remark(cluster: &Cluster, decision: &Decision, report: &StrategyReport) -> String {
    let Some(job) = &report.performance else { return String::new() };
    let is_planned = |decision: &Decision| decision.best().is_some_and(|(best, _)| best == report);
    let is_other = !is_planned(decision) && !decision.change(cluster).is_some_and(is_planned);
    let sentences = [
        is_other.then(|| "This is the option that you chose, and not the plan.".into()),
        (job.blocked > OFTEN_BLOCKED).then(|| {
            format!(
                "Over all days, the job loses {} of its time to a lack of spares.",
                percent(job.blocked)
            )
        }),
    ];
    sentences.into_iter().flatten().collect::<Vec<String>>().join(" ")
}
