//! Where all GPU time goes. The field names are keys of the JSON report.

use serde::Serialize;

/// Shares of all GPU time, which sum to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Breakdown {
    /// Work that is kept. This is the CETT.
    pub training: f64,
    /// Detecting failures, restarting, and an elastic job's stalls.
    pub detect_and_restart: f64,
    /// Work since the last checkpoint that a failure undoes.
    pub lost_work: f64,
    /// Saving checkpoints, and the steady cost of elastic training.
    pub saves: f64,
    /// Waiting because a zone has too few working blocks.
    pub blocked: f64,
    /// Blocks that are held as spares, or are in repair.
    pub spare_blocks: f64,
    /// Trays that are held as spares within blocks.
    pub spare_trays: f64,
    /// GPUs that fit into no block or no placement group.
    pub stranded: f64,
    /// What stragglers and throttling take from work that is kept.
    pub slowdown: f64,
    /// Stopping and starting for planned restarts.
    pub planned_restarts: f64,
    /// Rare incidents.
    pub incidents: f64,
}

/// The slices that every scenario has.
const ALWAYS: usize = 8;

impl Breakdown {
    /// Each share with its name, training first. Slow-downs, planned restarts and incidents come
    /// last, and only where they cost anything.
    pub fn slices(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        let numbered = every_slice(self).into_iter().enumerate();
        numbered
            .filter(|&(index, (_, share))| index < ALWAYS || share > 0.0)
            .map(|(_, slice)| slice)
    }
}

/// Each share of `breakdown` with its name, always in the same place.
pub fn every_slice(breakdown: &Breakdown) -> [(&'static str, f64); 11] {
    [
        ("Training", breakdown.training),
        ("Detect and restart", breakdown.detect_and_restart),
        ("Lost work", breakdown.lost_work),
        ("Saves", breakdown.saves),
        ("Blocked", breakdown.blocked),
        ("Spare blocks", breakdown.spare_blocks),
        ("Spare trays", breakdown.spare_trays),
        ("Stranded", breakdown.stranded),
        ("Slow-downs", breakdown.slowdown),
        ("Planned restarts", breakdown.planned_restarts),
        ("Incidents", breakdown.incidents),
    ]
}
