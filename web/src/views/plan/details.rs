//! What follows from the decision for the strategy in view.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::plan::Decision;
use sparewise_core::plan::curve::SpareCurve;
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

pub(super) struct Findings {
    pub(super) advice: Vec<Advice>,
    pub(super) curve: SpareCurve,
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
        let curve = match focus {
            Some(focus) => SpareCurve::new(cluster, &focus.report).await,
            None => SpareCurve::default(),
        };
        Findings { advice: Advice::all(cluster, decision, *step_time).await, curve }
    };
    Background::prompt(subject, find).fed_by(decided.work)
}
