//! Joins each unit's outages that overlap or touch.

use alloc::vec::Vec;

use super::evidence::Outage;
use crate::units::{Time, TimeUnit};

/// What merging came across that a sound log would not have.
#[derive(Default)]
pub(super) struct Merged {
    /// Rows that began within another outage of their unit, and were no copy of it.
    pub(super) overlapping: u32,
    /// Rows that began long after an outage of their unit that never ends, and one such unit.
    pub(super) swallowed: u32,
    pub(super) never_closed: Option<u32>,
}

/// Puts `outages` in the order of their units, and then of time.
pub(super) fn sort(outages: &mut [Outage]) {
    outages.sort_unstable_by(|a, b| {
        let by_start = || a.start.seconds().total_cmp(&b.start.seconds());
        let by_end = || a.end.seconds().total_cmp(&b.end.seconds());
        a.unit.cmp(&b.unit).then_with(by_start).then_with(by_end)
    });
}

pub(super) fn merge(outages: &mut Vec<Outage>) -> Merged {
    sort(outages);
    // A ticket or an alert may be listed while it was open, and again once it had ended.
    outages.dedup_by(|next, last| {
        (next.unit, next.start) == (last.unit, last.start)
            && (next.end == last.end || next.end == Time::NEVER && last.end > last.start)
    });
    let mut merged = Merged::default();
    outages.dedup_by(|next, current| {
        if next.unit != current.unit || next.start > current.end {
            return false;
        }
        merged.overlapping += u32::from(next.start < current.end);
        if current.end == Time::NEVER
            && next.end < Time::NEVER
            && next.start - current.start > TimeUnit::Day.times(1.0)
        {
            merged.swallowed += 1;
            merged.never_closed = Some(current.unit);
        }
        current.end = current.end.max(next.end);
        true
    });
    merged
}
