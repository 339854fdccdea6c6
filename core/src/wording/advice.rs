//! Changes that would pay, each as a sentence and the inputs to set.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Noun, Words, instruction};
use crate::input::{Input, Value};
use crate::plan::constraints::{Constraint, Relief, reliefs};
use crate::plan::limits::LEAST_GOODPUT;
use crate::plan::{Decision, Performance};
use crate::scenario::{Cluster, Period, Recovery};
use crate::units::Time;
use crate::units::format::{counted, percent, whole};

/// One change that is worth offering.
#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    /// What it would gain.
    pub text: String,
    /// The label of the button that makes it.
    pub action: &'static str,
    /// The inputs to set.
    pub changes: Vec<(Input, Value)>,
}

impl Advice {
    /// What keeps `decision`, which is that of `cluster`, from being the best that could be had, or from being meant.
    pub async fn all(cluster: &Cluster, decision: &Decision, step_time: Option<Time>) -> Vec<Self> {
        let mut advice = Self::on_constraints(cluster, decision).await;
        advice.extend(
            Self::on_domain(cluster, decision).or_else(|| Self::on_baseline(cluster, decision)),
        );
        advice.extend(
            decision
                .best()
                .zip(step_time)
                .and_then(|((_, job), step)| Self::on_steps(cluster, job, step)),
        );
        advice
    }

    /// The way to a better number of spares than today's, and what the constraints of `cluster` cost its `decision`.
    pub async fn on_constraints(cluster: &Cluster, decision: &Decision) -> Vec<Self> {
        let reliefs = reliefs(cluster, decision).await;
        let constraints =
            reliefs.into_iter().map(|relief| Self::on_relief(cluster, decision, relief));
        Self::on_held_spares(cluster, decision).into_iter().chain(constraints).collect()
    }

    fn on_held_spares(cluster: &Cluster, decision: &Decision) -> Option<Self> {
        let (best, job) = decision.change(cluster)?.best()?;
        let text = if decision.goodput() < LEAST_GOODPUT {
            let instead = within_sentence(instruction(cluster, best, job, None));
            format!("Your spares keep the job from running. The best plan: {instead}.")
        } else {
            "The figures show the cluster as it is today, before this change.".into()
        };
        Some(Self {
            text,
            action: "Use the best number",
            changes: vec![(Input::SpareBlocks, Value::Unset)],
        })
    }

    fn on_relief(cluster: &Cluster, decision: &Decision, relief: Relief) -> Self {
        let Relief { constraint, changes, cluster: freed, report, performance } = relief;
        let (subject, otherwise) = match constraint {
            Constraint::Group(gpus) => {
                (format!("Groups of {} GPUs", whole(gpus.get())), "Without groups")
            }
            Constraint::Zones => (
                format!("Spares that stay within {} zones", whole(cluster.hardware.zones)),
                "If any spare could serve the whole cluster",
            ),
            Constraint::EveryReplica(replicas) => {
                let unit = match cluster.job.group_gpus {
                    _ if cluster.job.recovery == Recovery::Elastic => "replica",
                    Some(_) => "group",
                    None => Words::new(cluster).block(&(&report).into()).word(),
                };
                let subject = format!(
                    "With {}, the {} that may be missing rounds down to none, so the job can lose no {unit}. The spares and waits that this takes",
                    counted(replicas, unit),
                    Input::MaxMissing.show(cluster.job.max_missing)
                );
                (subject, "If one may be missing")
            }
        };
        let cost = match 1.0 - decision.goodput() / performance.goodput {
            0.999.. => "keep the job from running".into(),
            loss => format!("cost {} of the goodput", percent(loss)),
        };
        let pin = freed.pinned_spares.map_or("", |_| " That keeps the spares that you hold today.");
        let gains = if performance.goodput > freed.hardware.total_gpus() {
            " with the speed gains"
        } else {
            ""
        };
        let instead = within_sentence(instruction(&freed, &report, &performance, None));
        // Over ranges, the two goodputs may well read the same.
        let goodput = if freed.has_ranges() {
            String::new()
        } else {
            format!(", for a goodput of {} GPUs{gains}", whole(performance.goodput))
        };
        let text = format!("{subject} {cost}. {otherwise}: {instead}{goodput}.{pin}");
        Self { text, action: constraint.action(), changes }
    }

    /// Points out blocks of several servers that are planned as if one scale-up network joined them.
    pub fn on_domain(cluster: &Cluster, decision: &Decision) -> Option<Self> {
        let (best, _) = decision.best()?;
        let gpus = cluster.hardware.gpus_per_tray;
        let is_doubtful = Words::new(cluster).tray == Noun::Node
            && cluster.hardware.domain.is_none()
            && cluster.is_searching()
            && best.block_gpus > gpus;
        is_doubtful.then(|| Self {
            text: format!(
                "Blocks of {} GPUs gain speed only if NVLink or its like spans them. In most servers it ends at {gpus} GPUs.",
                whole(best.block_gpus)
            ),
            action: "End it at the node",
            changes: vec![(Input::Domain, gpus.into()), (Input::BaselineGpus, gpus.into())],
        })
    }

    /// Points out single servers that are counted as slow, beside a baseline that is larger than one of them.
    pub fn on_baseline(cluster: &Cluster, decision: &Decision) -> Option<Self> {
        let (best, _) = decision.best()?;
        let gpus = cluster.hardware.gpus_per_tray;
        (cluster.hardware.trays == 1 && !best.gains_measured && best.model_gain < 0.995).then(|| Self {
            text: format!(
                "Each GPU is counted as {} slower than in a baseline block of {} GPUs, which a node of {gpus} cannot form.",
                percent(1.0 - best.model_gain),
                whole(cluster.speed.baseline_gpus)
            ),
            action: "Count the node as the baseline",
            changes: vec![(Input::BaselineGpus, gpus.into())],
        })
    }

    /// Points out an automatic period that is shorter than one step of the `job`.
    pub fn on_steps(cluster: &Cluster, job: &Performance, step_time: Time) -> Option<Self> {
        (cluster.saving.period == Period::Best && job.checkpoint_period < step_time).then(|| Self {
            text: format!(
                "These figures take a save every {}, and one step lasts {step_time}.",
                job.checkpoint_period
            ),
            action: "Save at most once a step",
            changes: vec![(Input::MinCheckpoint, step_time.into())],
        })
    }
}

fn within_sentence(mut sentence: String) -> String {
    sentence[..1].make_ascii_lowercase();
    sentence
}
