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
    /// Waiting, or running short, because a zone has too few working blocks.
    pub blocked: f64,
    /// Blocks that are held as spares, or are in repair.
    pub spare_blocks: f64,
    /// Trays that are held as spares within blocks.
    pub spare_trays: f64,
    /// GPUs that fit into no block or no placement group.
    pub stranded: f64,
    /// What stragglers and throttling take from work that is kept.
    pub slowdown: f64,
    /// Stopping and starting for planned restarts, and waiting in the queue after them.
    pub planned_restarts: f64,
    /// Rare incidents.
    pub incidents: f64,
    /// Saving on notice of preemptions, starting again, and waiting in the queue after them.
    pub preemptions: f64,
}

/// One of the shares of a [`Breakdown`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the field of `Breakdown` that has its name")]
pub enum Slice {
    Training,
    DetectAndRestart,
    LostWork,
    Saves,
    Blocked,
    SpareBlocks,
    SpareTrays,
    Stranded,
    Slowdown,
    PlannedRestarts,
    Incidents,
    Preemptions,
}

impl Slice {
    /// Every slice, training first.
    pub const ALL: [Self; 12] = [
        Self::Training,
        Self::DetectAndRestart,
        Self::LostWork,
        Self::Saves,
        Self::Blocked,
        Self::SpareBlocks,
        Self::SpareTrays,
        Self::Stranded,
        Self::Slowdown,
        Self::PlannedRestarts,
        Self::Incidents,
        Self::Preemptions,
    ];

    /// Its name in the paper's words.
    pub fn name(self) -> &'static str {
        self.within(&Breakdown::default()).0
    }

    /// Its share of all GPU time in `breakdown`.
    pub fn share(self, breakdown: &Breakdown) -> f64 {
        self.within(breakdown).1
    }

    /// Whether the paper's model has it, and so every scenario.
    pub fn is_in_paper(self) -> bool {
        !matches!(
            self,
            Self::Slowdown | Self::PlannedRestarts | Self::Incidents | Self::Preemptions
        )
    }

    fn within(self, breakdown: &Breakdown) -> (&'static str, f64) {
        match self {
            Self::Training => ("Training", breakdown.training),
            Self::DetectAndRestart => ("Detect and restart", breakdown.detect_and_restart),
            Self::LostWork => ("Lost work", breakdown.lost_work),
            Self::Saves => ("Saves", breakdown.saves),
            Self::Blocked => ("Blocked", breakdown.blocked),
            Self::SpareBlocks => ("Spare blocks", breakdown.spare_blocks),
            Self::SpareTrays => ("Spare trays", breakdown.spare_trays),
            Self::Stranded => ("Stranded", breakdown.stranded),
            Self::Slowdown => ("Slow-downs", breakdown.slowdown),
            Self::PlannedRestarts => ("Planned restarts", breakdown.planned_restarts),
            Self::Incidents => ("Incidents", breakdown.incidents),
            Self::Preemptions => ("Preemptions", breakdown.preemptions),
        }
    }
}

impl Breakdown {
    /// Each share with its name, training first. Slow-downs, planned restarts, incidents and preemptions come
    /// last, and only where they cost anything.
    pub fn slices(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        let breakdown = *self;
        Slice::ALL
            .into_iter()
            .filter(move |slice| slice.is_in_paper() || slice.share(&breakdown) > 0.0)
            .map(move |slice| slice.within(&breakdown))
    }
}
