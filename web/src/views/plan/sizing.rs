//! How many racks to buy for a job of a given size.

use leptos::prelude::*;
use sparewise_core::input::{Input, Section};
use sparewise_core::pace::Pace;
use sparewise_core::plan::constraints::Constraint;
use sparewise_core::plan::limits::NOTABLE_ROUNDING;
use sparewise_core::plan::sizing::Sizing;
use sparewise_core::scenario::{Cluster, Project};
use sparewise_core::wording::{Noun, sizing};

use crate::state::{Answer, Background, use_app};
use crate::widgets::{ApplyButton, Card, CardTable, Field, Fold, Hint, Progress, ResultTable};

type Found = Answer<(Cluster, Project), Option<Sizing>>;

#[component]
pub(super) fn SizingSection() -> impl IntoView {
    let app = use_app();
    let is_asked = move || app.cluster.read().job.size.or(app.project().job_gpus).is_some();
    // A link that only sizes another job shows that job's field in this one's place.
    let is_own = move || !app.applies(Input::JobGpus);
    // A job that runs on the cluster that it has leaves nothing to buy.
    let is_pressing =
        untrack(|| is_asked() && (!is_own() || app.decided.decision.read().best.is_none()));
    view! {
        <div class="extra">
            <Fold title="Size the cluster for a job" summary=move || format!("How many {}s should we buy?", app.words.get().rack().word()) open=is_pressing>
                <div class="stack">
                    <div class="fields">
                        <Show when=is_own><Field input=Input::JobSize /></Show>
                        {Section::Sizing.inputs().map(|input| view! { <Field input /> }).collect_view()}
                    </div>
                    <Show when=is_asked><SizingCard /></Show>
                </div>
            </Fold>
        </div>
    }
}

#[component]
fn SizingCard() -> impl IntoView {
    let app = use_app();
    let work = Background::prompt(
        move || Some((app.cluster.get(), app.project())),
        async |(cluster, project): &(Cluster, Project), pace: &Pace| {
            Sizing::new(cluster, project, pace).await
        },
    );
    let verdict = move || {
        let Answer { request, value } = &*work.latest()?;
        Some(sizing::verdict(&request.0, &request.1, value.as_ref()?))
    };
    // It is offered while the scenario differs from the purchase.
    let bought = Memo::new(move |_| {
        let mut scenario = app.scenario();
        work.latest()?.value.as_ref()?.apply(&mut scenario).ok()?;
        (scenario != app.document.read().scenario).then_some(scenario)
    });
    let buy = move || {
        if let Some(scenario) = bought.get_untracked() {
            app.edit(|document| {
                document.scenario = scenario;
                document.page.chosen = None;
            });
        }
    };
    let offer = move |constraint: Constraint| {
        let lift = move || app.apply(&constraint.changes(&app.cluster.get_untracked()));
        view! { <ApplyButton label=constraint.action() on_press=lift /> }
    };
    let offers = move || work.latest().map(|sized| rounding(&sized).map(offer).collect_view());
    view! {
        <Card title=move || if app.words.get().rack() == Noun::Node { "Nodes to buy" } else { "Racks to buy" }.to_owned() work=work.control>
            <Progress label="Sizing" work=work.control />
            <Hint text=move || verdict().unwrap_or_default() />
            <div class="row">
                <Show when=move || bought.read().is_some()><ApplyButton class="primary" on_press=buy /></Show>
                {offers}
            </div>
            <CardTable table=move || work.latest().and_then(|sized| table(&sized)).unwrap_or_default() />
        </Card>
    }
}

/// The constraints that could be lifted, if they round the job up by much.
fn rounding(Answer { request, value }: &Found) -> impl Iterator<Item = Constraint> + use<> {
    let is_notable = value.as_ref().is_some_and(|sizing| {
        f64::from(sizing.taken) > f64::from(sizing.wanted) * (1.0 + NOTABLE_ROUNDING)
    });
    Constraint::on_placement(&request.0).filter(move |_| is_notable)
}

fn table(Answer { request, value }: &Found) -> Option<ResultTable> {
    let sizing = value.as_ref()?;
    let mut table = ResultTable::from(sizing::table(&request.0, sizing));
    if let Some(best) = sizing.best.filter(|_| table.rows.len() > 1) {
        table.rows[best].badge = Some("Best");
    }
    Some(table)
}
