//! The key figures of a decision.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use super::{Rounded, about};
use crate::math::Band;
use crate::plan::Decision;
use crate::plan::money::{Budget, days_to_finish};
use crate::scenario::{Cluster, Project};
use crate::units::format::signed;
use crate::units::{Time, TimeUnit};

/// What goodput is, for a reader who has no glossary at hand.
pub const GOODPUT: &str =
    "Goodput is the number of GPUs that would do as much work if they never stopped.";

/// A number that stands on its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Figure {
    /// The number, with its unit.
    pub value: String,
    /// What it measures.
    pub meaning: String,
    /// Its 5th to 95th percentile, if it has those.
    pub span: String,
}

impl Figure {
    /// One with no span.
    pub fn plain(value: String, meaning: impl Into<String>) -> Self {
        Self { value, meaning: meaning.into(), span: String::new() }
    }

    /// Such as "5.2 h between interruptions, spanning 2.7 to 13 h."
    pub fn sentence(&self) -> String {
        let span =
            if self.span.is_empty() { String::new() } else { format!(", spanning {}", self.span) };
        format!("{} {}{span}.", self.value, self.meaning)
    }

    fn new(Rounded { mean, span }: Rounded, unit: &str, meaning: &str) -> Self {
        Self { value: mean + unit, meaning: meaning.into(), span }
    }
}

/// The three figures that say most of the best strategy of `decision`, and its job's length if that is asked.
pub fn figures(cluster: &Cluster, project: &Project, decision: &Decision) -> Vec<Figure> {
    let (Some(spread), Some((report, job))) = (decision.best_spread(), decision.best()) else {
        return Vec::new();
    };
    let goodput = spread.goodput;
    let today = decision.change(cluster).map_or("", |_| " today");
    let interval = spread.interruptions.map(|rate| 1.0 / rate);
    let interruptions = if job.time_between_interruptions == Time::NEVER {
        "interrupted"
    } else if job.jobs > 1 {
        "between one job's interruptions"
    } else {
        "between interruptions"
    };
    let hourly = Budget::billed(cluster, project, report)
        .map(|budget| goodput.map(|goodput| budget.useful_hour(goodput + job.net_gain())));
    // The GPUs that a job of a given size leaves over say nothing of how well it runs.
    let share = match cluster.job.size {
        Some(_) => Figure::new(Rounded::share(spread.ettr), "", "of the job's time trains"),
        None => {
            Figure::new(Rounded::share(spread.cett), "", &format!("of all GPU time trains{today}"))
        }
    };
    let yielded = match hourly {
        Some(hourly) => Figure::new(Rounded::price(hourly), "", "for a useful GPU-hour"),
        None => Figure::new(Rounded::count(goodput), " GPUs", "of useful work (goodput)"),
    };
    let third = match job.lending {
        Some(lending) => Figure::plain(
            format!("{} GPUs", signed(lending.net_gain, about)),
            "of goodput from lending, net",
        ),
        None => Figure::new(Rounded::time(interval), "", interruptions),
    };
    let mut figures = vec![share, yielded, third];
    if let Some((days, ideal)) =
        days_to_finish(cluster, project, report, goodput).zip(project.job_length)
    {
        figures.push(Figure::new(Rounded::days(days), " days", &finishing(days, project)));
        let cost =
            hourly.map(|hourly| hourly.map(|cost| cost * ideal.hours() * cluster.asked_gpus()));
        figures.extend(cost.map(|cost| Figure::new(Rounded::money(cost), "", "for the whole job")));
    }
    figures
}

/// What a job's length in `days` means, beside its deadline if it has one.
fn finishing(days: Band, project: &Project) -> String {
    let Some(deadline) = project.deadline else { return "to finish the job".into() };
    let standing = match TimeUnit::Day.count(deadline) {
        limit if limit < days.mean => "missing",
        limit if limit < days.high => "which may miss",
        _ => "within",
    };
    format!("to finish the job, {standing} its deadline of {deadline}")
}
