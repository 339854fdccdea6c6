//! The key figures of a decision.

use alloc::string::String;
use alloc::{format, vec, vec::Vec};

use super::{Rounded, about};
use crate::math::Band;
use crate::plan::Decision;
use crate::plan::money::{Budget, days_to_finish};
use crate::scenario::{Cluster, Project};
use crate::units::format::{signed, whole};
use crate::units::{Time, TimeUnit};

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

/// What the best strategy of `decision` yields and costs. The period is among them if it is told in steps.
pub fn figures(
    cluster: &Cluster,
    project: &Project,
    decision: &Decision,
    step_time: Option<Time>,
) -> Vec<Figure> {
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
    let mut figures = vec![
        Figure::new(
            Rounded::count(goodput),
            " GPUs",
            &format!("of goodput{today}, from {} installed", whole(cluster.hardware.total_gpus())),
        ),
        Figure::new(Rounded::share(spread.ettr), "", "of the job's time trains (ETTR)"),
        Figure::new(Rounded::share(spread.cett), "", "of all GPU time trains (CETT)"),
        Figure::new(Rounded::time(interval), "", interruptions),
    ];
    figures.extend(job.lending.map(|lending| {
        Figure::plain(
            format!("{} GPUs", signed(lending.net_gain, about)),
            "of goodput from lending, net",
        )
    }));
    let period = Band::exact(job.checkpoint_period.seconds());
    figures.extend(step_time.map(|_| Figure::new(Rounded::time(period), "", "between saves")));
    let length = days_to_finish(cluster, project, report, goodput);
    figures
        .extend(length.map(|length| {
            Figure::new(Rounded::days(length), " days", &finishing(length, project))
        }));
    if let Some(budget) = Budget::billed(cluster, project, report) {
        let hourly = goodput.map(|goodput| budget.useful_hour(goodput + job.net_gain()));
        figures.push(Figure::new(Rounded::price(hourly), "", "for a useful GPU-hour"));
        figures.extend(project.job_length.map(|ideal| {
            let cost = hourly.map(|cost| cost * ideal.hours() * cluster.asked_gpus());
            Figure::new(Rounded::money(cost), "", "for the whole job")
        }));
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
