//! A plan as an instruction, and the remarks that must go with it.

use alloc::string::String;
use alloc::{format, vec::Vec};

use super::elastic::{endless_period, lone_block_replicas, lone_replica};
use super::instruction::{instruction, is_papers_job, saving};
use super::{Words, holding, sharing_remarks};
use crate::input::Input;
use crate::plan::limits::{LEAST_GOODPUT, MOSTLY, NEAR_TIE, Overload};
use crate::plan::periods::never_rolls_back;
use crate::plan::{Decision, Performance, StrategyReport};
use crate::scenario::{Cluster, Period};
use crate::units::Time;
use crate::units::format::fixed;

/// Speed gains within this share of 1 are left to the table.
const NOTABLE_GAIN: f64 = 0.01;
/// Nearly every parallel layout divides the GPUs of a rack by this.
const USUAL_MULTIPLE: u32 = 8;

/// What a plan leads with.
#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    /// What to do, or that nothing works.
    pub headline: String,
    /// Sentences that qualify it.
    pub remarks: Vec<String>,
    /// Whether the headline is an instruction.
    pub trains: bool,
    /// Whether it changes the spares held today. The first remark is then the plan to change to.
    pub is_change: bool,
}

impl Summary {
    /// The summary of `decision`, which is that of `cluster`. Periods are in steps if a step's time is known.
    pub fn new(cluster: &Cluster, decision: &Decision, step_time: Option<Time>) -> Self {
        let Some((best, job)) = decision.best().filter(|(_, job)| job.goodput >= LEAST_GOODPUT)
        else {
            let (headline, remark) = failure(cluster, decision);
            return Self {
                headline: headline.into(),
                remarks: [remark].into(),
                trains: false,
                is_change: false,
            };
        };
        if let Some(change) = holding::change(cluster, decision)
            && let (advised, cluster) = decision.advised(cluster)
            && let Some((best, job)) = advised.best()
        {
            let mut remarks = cautions(&cluster, best, job, step_time);
            remarks.insert(0, instruction(&cluster, best, job, step_time) + ".");
            return Self { headline: change, remarks, trains: true, is_change: true };
        }
        let reasons = [
            overload(cluster).filter(|_| job.regime.rolls_back_on_faults() && job.wasted > MOSTLY),
            near_tie(cluster, decision, job),
            holding::reason(cluster, (best, job)),
        ];
        Self {
            headline: instruction(cluster, best, job, step_time),
            remarks: reasons
                .into_iter()
                .flatten()
                .chain(cautions(cluster, best, job, step_time))
                .collect(),
            trains: true,
            is_change: false,
        }
    }

    /// All that is to be done, for a reader who gets no remarks. Like the headline, it has no final stop.
    pub fn in_full(&self) -> String {
        match self.remarks.first().filter(|_| self.is_change) {
            Some(instruction) => {
                format!("{}. {}", self.headline, instruction.trim_end_matches('.'))
            }
            None => self.headline.clone(),
        }
    }
}

/// What whoever carries out the `job` of `best` must know.
fn cautions(
    cluster: &Cluster,
    best: &StrategyReport,
    job: &Performance,
    step_time: Option<Time>,
) -> Vec<String> {
    let words = Words::new(cluster);
    let cautions = [
        lone_block_replicas(cluster, (best, job)),
        lone_replica(cluster, job),
        endless_period(cluster, job),
        // The paper's headline leaves the period out.
        saving(cluster, job, step_time)
            .filter(|_| words.is_papers() && is_papers_job(cluster))
            .map(|saving| format!("Save a checkpoint {saving}.")),
        impractical_period(cluster, job),
        broken_multiple(cluster, best),
        notable_gains(best),
    ];
    sharing_remarks(cluster, best, job).chain(cautions.into_iter().flatten()).collect()
}

/// Names the runner-up if it is so close that the inputs could not tell the two apart.
fn near_tie(cluster: &Cluster, decision: &Decision, best: &Performance) -> Option<String> {
    let words = Words::new(cluster);
    let second = &decision.strategies[*decision.ranking().get(1)?];
    let job = second.performance.as_ref().filter(|job| job.goodput >= LEAST_GOODPUT)?;
    let lead = best.goodput / job.goodput - 1.0;
    (lead < NEAR_TIE).then(|| {
        format!(
            "It is a near-tie with {}, less than half a percent behind.",
            words.holding(second, job)
        )
    })
}

/// Says why the job could not keep to the period that was chosen for it.
fn impractical_period(cluster: &Cluster, job: &Performance) -> Option<String> {
    let period = job.checkpoint_period;
    match cluster.job.planned_every {
        _ if cluster.saving.period != Period::Best || never_rolls_back(cluster, job) => None,
        Some(every) if every < period => {
            Some(format!("The planned restart every {every} saves more often than that."))
        }
        _ => (period < Time::from_seconds(1.0) && cluster.saving.shortest_period.is_none()).then(
            || {
                "Saves cost next to nothing here, so give the shortest period that you can keep to."
                    .into()
            },
        ),
    }
}

fn broken_multiple(cluster: &Cluster, best: &StrategyReport) -> Option<String> {
    let working = best.block_gpus - best.spare_gpus;
    let multiple = cluster.working_multiple;
    if multiple == 1
        && cluster.hardware.domain.is_some()
        && best.spare_gpus > 0
        && !working.is_multiple_of(USUAL_MULTIPLE)
    {
        let label = Input::WorkingMultiple.spec().label;
        return Some(format!(
            "If your parallel layout cannot use {working} GPUs together, set “{label}” under Strategies."
        ));
    }
    (!working.is_multiple_of(multiple)).then(|| {
        format!("Its {working} working GPUs do not divide by {multiple}, as you asked; it is here because you listed it.")
    })
}

/// The [`gains_note`] of `report`, unless its gains are too small to matter.
pub(crate) fn notable_gains(report: &StrategyReport) -> Option<String> {
    gains_note(report)
        .filter(|_| (report.hardware_gain * report.model_gain - 1.0).abs() > NOTABLE_GAIN)
}

/// Says that the goodput of `report` rests on speed gains, if it does.
pub fn gains_note(report: &StrategyReport) -> Option<String> {
    let speed = fixed(report.hardware_gain * report.model_gain, 2);
    let source = if report.gains_measured { "as given" } else { "by assumption" };
    (speed != "1.00")
        .then(|| format!("Goodput counts each working GPU as {speed}× as fast, {source}."))
}

/// Says that the job at its full size would not survive its interruptions, and which input causes them.
fn overload(cluster: &Cluster) -> Option<String> {
    Overload::of(cluster).map(|overload| {
        let cause = match overload.cause {
            Input::PreemptEvery => "preemptions".into(),
            cause => Words::new(cluster).label(cause),
        };
        format!("{overload} Most of that comes from the {cause}.")
    })
}

/// The headline and the remark of a plan in which nothing trains.
fn failure(cluster: &Cluster, decision: &Decision) -> (&'static str, String) {
    let words = Words::new(cluster);
    let reasons: Option<Vec<String>> =
        decision.strategies.iter().map(|report| words.reason(report)).collect();
    match (reasons.as_deref(), overload(cluster)) {
        (Some([]), _) => (
            "No strategy fits this rack",
            "No block has a number of working GPUs that divides as asked. Change that under Strategies.".into(),
        ),
        (Some([reason, ..]), _) if cluster.job.size.is_some() => ("The job needs a larger cluster", reason.clone()),
        (Some([reason, ..]), _) => ("No strategy can run", reason.clone()),
        (None, Some(overload)) => ("The job makes no progress", overload),
        (None, None) => ("The job makes no progress", "It never has enough working hardware.".into()),
    }
}
