//! A training run: where did its time go, and what should change?

mod dashboard;
mod opening;
mod planning;
mod timeline;

use leptos::prelude::*;
use sparewise_core::input::Input;
use sparewise_core::presets::SERVERS;
use sparewise_core::run::wording;
use sparewise_core::wording::{Noun, Words};

use super::inbox::Inbox;
use super::run_source::{Measured, RunSource};
use crate::state::use_app;
use crate::views::shared::Slices;
use crate::widgets::{Card, CardChart, CardTable, Field, Headline, Verdict};
use dashboard::DashboardCard;
use opening::OpeningCard;
use planning::{PlanningCard, job_gpus};

const INVITATION: &str = "Drop its log here: the output of Megatron-LM, NeMo, torchtitan, MaxText or fairseq, or any file \
    with times and steps, such as an export from W&B, TensorBoard or MLflow. It never leaves your browser.";

#[component]
pub(super) fn RunView() -> impl IntoView {
    let source = expect_context::<Inbox>().run;
    let has_run = Memo::new(move |_| source.shown().is_some());
    let verdict = move || match source.shown().as_deref() {
        Some(Measured { request, run, forecast }) => {
            Verdict::new(wording::headline(run), request.title())
                .with_figures(wording::figures(run, forecast.as_ref()))
        }
        None => Verdict::new("Where did your training run's time go?", INVITATION),
    };
    view! {
        <Headline verdict stale=move || source.work().is_stale() && has_run.get() />
        <OpeningCard source />
        <Show when=move || has_run.get() fallback=DashboardCard><Findings source /></Show>
    }
}

#[component]
fn Findings(source: RunSource) -> impl IntoView {
    let app = use_app();
    let work = source.work();
    let changes = move || {
        let hourly =
            app.project().price.zip(job_gpus(source)).map(|(price, gpus)| price * f64::from(gpus));
        source.read(|shown| wording::changes(&shown.run, hourly).into())
    };
    let bars = move || {
        let Measured { run, forecast, .. } = &*source.shown()?;
        let model = forecast.map(|forecast| ("The model".to_owned(), forecast.breakdown));
        let rows: Vec<_> =
            [("This run".to_owned(), run.breakdown())].into_iter().chain(model).collect();
        let breakdowns: Vec<_> = rows.iter().map(|&(_, breakdown)| breakdown).collect();
        Some(
            Slices::new(Words::new(SERVERS.scenario().cluster()), Noun::Node, &breakdowns)
                .chart(rows),
        )
    };
    view! {
        <Card title="The run, step by step" work>
            <CardChart height=280.0 chart=move || source.shown().map(|shown| timeline::chart(&shown.run)) />
            <CardTable folded=true table=move || source.read(|shown| timeline::table(&shown.run)) />
        </Card>
        <div class="pair even">
            <Card title="What would have gained most" work>
                <CardTable table=changes />
                <div class="fields"><Field input=Input::Price /></div>
            </Card>
            <Card title="Where the time went" work>
                <CardChart height=64.0 chart=bars />
                <CardTable table=move || source.read(|shown| wording::breakdown(&shown.run, shown.forecast.as_ref()).into()) />
            </Card>
        </div>
        <PlanningCard source />
        <Show when=move || source.read(|shown| !shown.run.stops.is_empty())>
            <Card title="Interruptions" work>
                <CardTable table=move || source.read(|shown| wording::stops(&shown.run).into()) />
            </Card>
        </Show>
    }
}
