//! Changes that would pay, each as a sentence and the inputs to set.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Words, instruction};
use crate::input::{Input, Value};
use crate::plan::constraints::{Constraint, Relief, reliefs};
use crate::plan::spares::better_period;
use crate::plan::{Plan, StrategyReport};
use crate::scenario::{Cluster, Period};
use crate::units::format::{percent, whole};

/// One change that is worth offering.
#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    /// What it would gain.
    pub text: String,
    /// The label of the button that makes it.
    pub action: &'static str,
    /// The inputs to set, in this order.
    pub changes: Vec<(Input, Value)>,
}

impl Advice {
    /// What the constraints of `cluster` cost its `plan`, where that is much, and what pinned spares do.
    pub fn on_constraints(cluster: &Cluster, plan: &Plan) -> Vec<Self> {
        reliefs(cluster, plan)
            .into_iter()
            .map(|relief| Self::on_relief(cluster, plan, relief))
            .collect()
    }

    fn on_relief(cluster: &Cluster, plan: &Plan, relief: Relief) -> Self {
        let Relief { constraint, changes, cluster: freed, report, performance } = relief;
        let subject = match constraint {
            Constraint::Group(gpus) => format!("Groups of {} GPUs", whole(gpus.get())),
            Constraint::Zones => format!("Spares that stay within {} zones", whole(cluster.zones)),
            Constraint::PinnedSpares => "Your pinned spares".into(),
        };
        let today = plan.best().map_or(0.0, |(best, _)| best.goodput());
        let cost = match 1.0 - today / performance.goodput {
            0.999.. => "keep the job from running".into(),
            loss => format!("cost {} of the goodput", percent(loss)),
        };
        let otherwise = match constraint {
            Constraint::Group(_) => "Without groups",
            Constraint::Zones => "If any spare could serve the whole cluster",
            Constraint::PinnedSpares => "The best plan",
        };
        let mut instead = instruction(&freed, &report, &performance, None);
        instead[..1].make_ascii_lowercase();
        let text = format!(
            "{subject} {cost}. {otherwise}: {instead}, for a goodput of {} GPUs.",
            whole(performance.goodput)
        );
        Self { text, action: constraint.action(), changes }
    }

    /// Points out checkpoint periods that cost the strategy of `report` more than half a point of CETT.
    pub fn on_period(cluster: &Cluster, report: &StrategyReport) -> Option<Self> {
        let (today, strategy) = (report.performance.as_ref()?, report.into());
        let better = better_period(cluster, &strategy, today)?;
        let mut changes = vec![(Input::Checkpoint, Period::Best.into())];
        changes.extend(
            cluster.durable_period.map(|_| (Input::DurableCheckpoint, Period::Best.into())),
        );
        let periods = match today.durable_period.zip(better.durable_period) {
            Some((_, durable)) => {
                format!("{}, and durably every {durable},", better.checkpoint_period)
            }
            None => format!(
                "{} instead of every {}",
                better.checkpoint_period,
                Input::Checkpoint.show(today.checkpoint_period)
            ),
        };
        let text = format!(
            "Saving every {periods} would raise the CETT of {} from {} to {}.",
            Words::new(cluster).name(&strategy).to_lowercase(),
            percent(today.cett),
            percent(better.cett),
        );
        Some(Self { text, action: "Use the best period", changes })
    }
}
