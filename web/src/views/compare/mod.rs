//! Compare: what changes between these scenarios?

mod choosing;
mod column;
mod differences;

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::math::ranking;
use sparewise_core::pace::Pace;
use sparewise_core::plan::Decision;
use sparewise_core::units::format::percent;

use crate::state::{Background, use_app};
use crate::views::shared::described;
use crate::widgets::{Card, CardChart, CardTable, Headline, Verdict};
use choosing::ScenariosCard;
use column::Column;

#[component]
pub fn CompareView() -> impl IntoView {
    let app = use_app();
    let decide = async |compared: &Vec<Scenario>, pace: &Pace| {
        let mut columns = Vec::new();
        for (letter, scenario) in ('B'..).zip(compared) {
            let decision =
                Decision::new(scenario.cluster(), &pace.part(columns.len(), compared.len())).await;
            columns.push(Column::new(letter, scenario, &decision, "Unnamed"));
        }
        columns
    };
    let work = Background::prompt(move || Some(app.document.read().compared.clone()), decide)
        .fed_by(app.decided.work);
    let others = move || work.latest().map(|others| others.value.clone()).unwrap_or_default();
    let columns = Memo::new(move |_| {
        let mut scenario = app.scenario();
        scenario.take_cluster_from(&app.decided.cluster.get().into());
        [vec![Column::new('A', &scenario, &app.decided.decision.read(), "This scenario")], others()]
            .concat()
    });
    let chart = move || {
        let bar = |column: &Column| Some((column.letter.into(), column.best.as_ref()?.1.breakdown));
        Some(
            differences::slices(&columns.read())
                .chart(columns.read().iter().filter_map(bar).collect()),
        )
    };
    view! {
        <div class="view">
            <Headline verdict=move || verdict(&columns.read()) stale=move || work.control.is_stale() />
            <ScenariosCard columns />
            <Show when=move || !others().is_empty()>
                <Card title="Inputs that differ" work=work.control>
                    <CardTable table=move || differences::inputs(&columns.read()) />
                </Card>
                <Card title="Results" work=work.control>
                    <CardTable table=move || differences::results(&columns.read()) />
                </Card>
                <Card title="Where the GPU time goes" work=work.control>
                    <CardChart chart height=move || 36.0 * columns.read().len() as f64 />
                    <CardTable table=move || differences::breakdown(&columns.read()) />
                </Card>
            </Show>
        </div>
    }
}

fn verdict(columns: &[Column]) -> Verdict {
    let [first, second, ..] = ranking(&columns.iter().map(Column::goodput).collect::<Vec<_>>())[..]
    else {
        return Verdict::new(
            "Add a scenario to compare",
            "Set up to three beside the current one: presets, saved ones, pasted links, or a copy from before you change it.",
        );
    };
    let (leader, chaser) = (&columns[first], &columns[second]);
    let Some((strategy, _)) = &leader.best else {
        return Verdict::new("No scenario trains at all", "");
    };
    let means = if columns.iter().any(|column| column.scenario.cluster().has_ranges()) {
        " Figures are means over the ranges."
    } else {
        ""
    };
    let headline = match leader.goodput() / chaser.goodput() - 1.0 {
        0.0 => format!("“{}” and “{}” give the same goodput", leader.title, chaser.title),
        lead if lead.is_finite() => format!(
            "“{}” gives {} more goodput than “{}”",
            leader.title,
            percent(lead),
            chaser.title
        ),
        _ => format!("Only “{}” trains at all", leader.title),
    };
    Verdict::new(
        headline,
        format!("Its best strategy is {}.{means}", described(leader.scenario.cluster(), strategy)),
    )
}
