//! The way from a run into a plan.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::document::View;
use sparewise_core::input::{Input, Value};
use sparewise_core::run::{Planning, wording};
use sparewise_core::units::format::counted;

use super::super::log_source::LogSource;
use super::super::run_source::{Measured, RunSource};
use crate::state::{Background, use_app, use_workspace};
use crate::widgets::{ApplyButton, Card, Hint, PlainTextBox, Problem};

#[derive(PartialEq)]
struct Request {
    measured: Arc<Measured>,
    scenario: Scenario,
    gpus: u32,
    logged: Vec<(Input, Value)>,
}

impl Request {
    fn planning(&self) -> Planning<'_> {
        Planning { scenario: &self.scenario, nodes: None, logged: &self.logged }
    }
}

/// The nodes that have been typed, or why those cannot be.
fn typed_nodes(source: RunSource) -> Result<Option<u32>, String> {
    let text = source.nodes.get();
    if text.trim().is_empty() {
        return Ok(None);
    }
    Input::ClusterNodes
        .parse(&text)
        .map(|nodes| nodes.number().map(|nodes| nodes as u32))
        .map_err(|error| error.to_string())
}

/// The GPUs of the run's job, if the log or the user has said.
pub(super) fn job_gpus(source: RunSource) -> Option<u32> {
    let document = use_app().document.read();
    Planning { scenario: &document.scenario, nodes: typed_nodes(source).ok()?, logged: &[] }
        .gpus(&source.shown()?.run)
}

#[component]
pub(super) fn PlanningCard(source: RunSource) -> impl IntoView {
    let app = use_app();
    let workspace = use_workspace();
    let log: LogSource = expect_context();
    let request = move || {
        let measured = source.shown()?;
        // A made-up log says nothing of a real run's fleet, nor the other way round.
        let outages = log.findings().filter(|found| found.is_sample == measured.request.is_sample);
        let logged = outages.map(|found| found.summary.inputs()).unwrap_or_default();
        Some(Request { measured, scenario: app.scenario(), gpus: job_gpus(source)?, logged })
    };
    let planned = Background::prompt(request, async |request: &Request, _: &_| {
        request.planning().scenario(&request.measured.run, request.gpus).await
    })
    .fed_by(source.work());
    let about = move || {
        let answer = planned.finished()?;
        let keeps = answer.request.planning().keeps_cluster(answer.request.gpus);
        Some(format!(
            "This plans {}",
            wording::plan(answer.value.as_ref().ok()?, keeps, !answer.request.logged.is_empty())
        ))
    };
    let plan = move || {
        let Some(Ok(scenario)) = untrack(|| planned.finished()).map(|answer| answer.value.clone())
        else {
            return;
        };
        let mut document = app.document.get_untracked();
        document.scenario = scenario;
        document.page.view = View::Plan;
        workspace.change_cluster(document);
    };
    let hint = move || match source.read(|shown| shown.run.account.gpus) {
        Some(gpus) => format!("The log gives {}.", counted(gpus, "GPU")),
        None => "The log does not say, and a plan needs it.".into(),
    };
    view! {
        <Card title="For the scenario" work=planned.control>
            <div class="fields wide">
                <PlainTextBox label="Nodes in the job" text=source.nodes error=move || typed_nodes(source).err() on_input=move |typed| source.nodes.set(typed)>
                    <Hint text=hint />
                </PlainTextBox>
            </div>
            <Problem text=move || planned.finished().and_then(|answer| answer.value.clone().err()).unwrap_or_default() />
            <div class="row"><ApplyButton label="Plan from this run" class="primary" on_press=plan /></div>
            <Hint text=move || about().unwrap_or_default() />
        </Card>
    }
}
