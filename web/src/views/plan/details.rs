//! What follows from the decision for the strategy in view.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::plan::Decision;
use sparewise_core::plan::curve::SpareCurve;
use sparewise_core::plan::policies::{PolicyResult, policies};
use sparewise_core::scenario::Cluster;
use sparewise_core::wording::Advice;

use crate::state::{App, Background, Focus};

#[derive(PartialEq)]
pub(super) struct Subject {
    pub(super) cluster: Cluster,
    decision: Decision,
    pub(super) focus: Option<Focus>,
    step_time: Option<Time>,
}

#[derive(Default)]
pub(super) struct Findings {
    pub(super) advice: Vec<Advice>,
    pub(super) curve: SpareCurve,
    pub(super) policies: Vec<PolicyResult>,
}

pub(super) type Details = Background<Subject, Findings>;

pub(super) fn details(app: App) -> Details {
    let decided = app.decided;
    let step_time = app.step_time;
    let subject = move || {
        let cluster = decided.cluster.get();
        let decision = decided.decision.get();
        Some(Subject { cluster, decision, focus: decided.focus.get(), step_time: step_time.get() })
    };
    let find = async |Subject { cluster, decision, focus, step_time }: &Subject, _: &_| {
        let shown = focus.as_ref().map(|focus| &focus.report);
        let mut findings = Findings {
            advice: Advice::all(cluster, decision, shown, *step_time).await,
            ..Findings::default()
        };
        if let Some(Focus { strategy, report, .. }) = focus {
            findings.curve = SpareCurve::new(cluster, report).await;
            if cluster.job.size.is_none() {
                findings.policies = policies(cluster, decision, strategy).await;
            }
        }
        findings
    };
    Background::prompt(subject, find).fed_by(decided.work)
}
