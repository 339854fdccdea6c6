//! What a parts list comes to.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use crate::export::{Cell, Sheet};
use crate::fleet::parts::{Part, PartScope, PartsList, Size};
use crate::math::rank;
use crate::units::format::{percent, significant, whole};
use crate::units::{RateUnit, Time, in_hours};

/// The most parts in the table.
const LISTED: usize = 100;

/// How often a node's hardware fails.
pub fn headline(list: &PartsList) -> String {
    match list.hardware_rate(PartScope::Tray).interval() {
        Time::NEVER => "A node's hardware never fails".into(),
        mtbf => format!("A node's hardware fails every {}", in_hours(mtbf)),
    }
}

/// The part that interrupts a cluster of this `size` most.
pub fn leader(list: &PartsList, size: Size) -> String {
    let sentence = |&(part, share): &(&Part, f64)| {
        format!("{} causes the most interruptions: {}.", part.name, percent(share))
    };
    by_share(list, size).first().map(sentence).unwrap_or_default()
}

/// The parts, from the one that interrupts it most.
pub fn ranked(list: &PartsList, size: Size) -> Sheet {
    let mut sheet = Sheet::new(&[
        "Part",
        "Share of interruptions",
        "Quantity",
        "Level",
        "FIT each",
        "FIT together",
        "MTBF together, h",
    ]);
    for (part, share) in by_share(list, size).into_iter().take(LISTED) {
        let quantity = if part.redundant > 0 {
            format!("{}+{}", part.needed, part.redundant)
        } else {
            whole(part.needed)
        };
        let fit = |mtbf: Time| Cell::number(RateUnit::Fit.quote(mtbf), |fit| significant(fit, 3));
        sheet.rows.push(vec![
            Cell::text(&part.name).noted(if part.is_hardware { "" } else { "no hardware" }),
            Cell::number(share, percent),
            Cell::text(quantity),
            Cell::text(match part.level {
                PartScope::Tray => "Tray",
                PartScope::Rack => "Rack",
                PartScope::Job => "Job",
            }),
            fit(part.mtbf),
            fit(part.rate().interval()),
            Cell::number(part.rate().interval().hours(), whole),
        ]);
    }
    sheet
}

fn by_share(list: &PartsList, size: Size) -> Vec<(&Part, f64)> {
    let mut shares: Vec<(&Part, f64)> =
        list.parts.iter().map(|part| (part, list.share(part, size))).collect();
    rank(&mut shares, |&(_, share)| share);
    shares
}
