//! What to buy for a job.

use alloc::string::String;
use alloc::{format, vec};

use super::Words;
use crate::export::{Cell, Sheet};
use crate::input::Input;
use crate::plan::sizing::{Quote, Sizing};
use crate::scenario::{Cluster, Project, Strategy};
use crate::units::format::{counted, fine_percent, fixed, whole};

/// The purchase that `sizing` chose for `cluster`, and what it gives.
pub fn verdict(cluster: &Cluster, project: &Project, sizing: &Sizing) -> String {
    let words = Words::new(cluster);
    let rack = words.rack().word();
    let target = Input::Unblocked.show(project.target_unblocked);
    let wanted = whole(sizing.wanted);
    let (job, it) = match cluster.job.count {
        Some(jobs @ 2..) => {
            (format!("{} jobs of {} GPUs", whole(jobs), whole(sizing.wanted / jobs)), "each")
        }
        _ => (format!("a job of {wanted} GPUs"), "it"),
    };
    let Some(purchase) = sizing.choice() else {
        return format!(
            "No number of {rack}s within the limits keeps {job} unblocked {target} of the time."
        );
    };
    let strategy = Strategy::new(purchase.block_gpus, purchase.spare_gpus);
    let noun = words.block(&strategy);
    let using = if cluster.has_rivals() {
        format!(", and use {}", words.describe(&strategy))
    } else {
        String::new()
    };
    let rounded = (sizing.taken > sizing.wanted).then(|| {
        let unit = match cluster.job.group_gpus {
            Some(group) => format!("groups of {} GPUs", whole(group.get())),
            None => format!("{}s", noun.word()),
        };
        let zones = match cluster.hardware.zones {
            1 => String::new(),
            zones => format!(", as many in each of {} zones", whole(zones)),
        };
        let taken = whole(sizing.taken);
        if purchase.job_gpus > sizing.wanted {
            format!(
                " The job is rounded up from {wanted} to {taken} GPUs, to make whole {unit}{zones}."
            )
        } else {
            format!(
                " It is given {taken} GPUs, to make whole {unit}{zones}, and leaves the rest idle."
            )
        }
    });
    format!(
        "For {job}, buy {}{zone}, {} GPUs in all{using}. With {}{zone}, {it} is unblocked {} of the time{}; fewer would miss {target}.{}",
        counted(purchase.racks, rack),
        whole(purchase.total_gpus),
        noun.spare(purchase.reserved_blocks),
        fine_percent(purchase.unblocked),
        if cluster.has_ranges() { " on average" } else { "" },
        rounded.unwrap_or_default(),
        zone = words.per_zone(),
    )
}

/// What each strategy of `sizing` would take.
pub fn table(cluster: &Cluster, sizing: &Sizing) -> Sheet {
    let words = Words::new(cluster);
    let rack = words.rack().word();
    let mut sheet = Sheet::new(&[
        "Strategy",
        &format!("{} to buy", words.label(Input::Racks)),
        "Time unblocked",
        "Goodput per GPU bought",
        "GPUs in the job",
        &format!("With no target, best value in {rack}s"),
    ]);
    for Quote { strategy, purchase, best_value_racks } in &sizing.quotes {
        let mut cells = vec![Cell::text(words.name(strategy)).noted(words.meaning(strategy))];
        match purchase.zip(*best_value_racks) {
            Some((purchase, best_value)) => cells.extend([
                Cell::number(purchase.racks, whole),
                Cell::number(purchase.unblocked, fine_percent),
                Cell::number(purchase.value(), |value| fixed(value, 3)),
                Cell::number(purchase.job_gpus, whole),
                Cell::number(best_value, whole),
            ]),
            None => cells.push(Cell::text("No cluster within the limits meets the target.")),
        }
        sheet.rows.push(cells);
    }
    sheet
}
