//! How much of what a dashboard misses a scenario explains.

use alloc::{format, string::String, vec, vec::Vec};

use crate::export::{Cell, Sheet};
use crate::math::ranking;
use crate::plan::{Decision, Slice};
use crate::scenario::Cluster;
use crate::units::format::{fixed, percent};
use crate::wording::Words;

/// A dashboard's ETTR beside a plan's.
#[derive(Clone, Debug, PartialEq)]
pub struct Gap {
    /// The answer.
    pub headline: String,
    /// What to make of it.
    pub detail: String,
    /// The points of the job's time that each loss takes.
    pub losses: Sheet,
}

impl Gap {
    /// All of it, as one paragraph.
    pub fn in_words(&self) -> String {
        let loss = |row: &Vec<Cell>| format!("{} {}", row[0].text.to_lowercase(), row[1].text);
        format!(
            "{}: {}. {}",
            self.headline,
            self.losses.rows.iter().map(loss).collect::<Vec<String>>().join(", "),
            self.detail
        )
    }
}

/// Sets the `seen` share of the job's time that trains beside the `decision` for `cluster`, if that trains at all.
pub fn gap(cluster: &Cluster, decision: &Decision, seen: f64) -> Option<Gap> {
    let (best, job) = decision.best()?;
    let band = decision.best_spread()?.ettr;
    let points = |share: f64| fixed(share * 100.0, 1);
    let words = Words::new(cluster);
    let job_share = f64::from(job.job_gpus) / cluster.hardware.total_gpus();
    let of_job = |slice: &Slice| match slice {
        Slice::Training | Slice::SpareBlocks | Slice::SpareTrays | Slice::Stranded => 0.0,
        _ => slice.share(&job.breakdown) / job_share,
    };
    let mut losses = Sheet::new(&["Loss", "Points of the job's time"]);
    let row =
        |name: &str, share: f64| vec![Cell::text(name), Cell::valued(share * 100.0, points(share))];
    for slice in ranking(&Slice::ALL, of_job)
        .into_iter()
        .map(|place| Slice::ALL[place])
        .filter(|slice| of_job(slice) >= 0.0005)
    {
        losses.rows.push(row(&words.slice(slice, words.block(&best.into())), of_job(&slice)));
    }

    let missing = points(1.0 - seen);
    let explained = points(1.0 - job.ettr);
    let (headline, detail) = if seen < job.ettr {
        losses.rows.push(row("Not explained", job.ettr - seen));
        let detail = if seen >= band.low {
            format!(
                "The rest could lie within your ranges, which reach down to {}. A training log would settle it.",
                percent(band.low)
            )
        } else {
            "The rest is slow steps, planned restarts, long waits, or more failures than it has. A training log shows which.".into()
        };
        (
            format!(
                "The scenario explains {explained} of the {missing} points that your dashboard misses"
            ),
            detail,
        )
    } else {
        let detail = "Its times or its failure rates may be too harsh, or the dashboard may count work that was lost as training.";
        (
            format!("The scenario loses {explained} points, and your dashboard only {missing}"),
            detail.into(),
        )
    };
    Some(Gap { headline, detail, losses })
}
