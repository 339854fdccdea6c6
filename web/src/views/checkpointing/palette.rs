//! The colour and the name of each phase: as in Plan's breakdown, where that has a like slice.

use sparewise_core::protocol::Phase;

use crate::charts::Ink;

pub(super) const LOST: (Ink, &str) = (Ink::Slice(2), "Lost work");

pub(super) fn appearance(phase: Phase) -> (Ink, &'static str) {
    let slice = match phase {
        Phase::Executing => 0,
        Phase::Coordinating => 5,
        Phase::Waiting => 7,
        Phase::Dumping => 3,
        Phase::Detecting => 8,
        Phase::Reading => 6,
        Phase::Loading => 1,
        Phase::Rebooting => 4,
    };
    (Ink::Slice(slice), phase.label())
}
