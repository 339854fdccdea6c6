//! Compare: what changes between these scenarios?

mod choosing;
mod column;
mod differences;

use leptos::prelude::*;
use sparewise_core::math::ranking;
use sparewise_core::units::format::percent;
use sparewise_core::{Plan, Scenario};

use crate::state::use_app;
use crate::views::shared::described;
use crate::widgets::{Card, CardChart, CardTable, Headline, Verdict};
use choosing::ScenariosCard;
use column::Column;

#[component]
pub fn CompareView() -> impl IntoView {
    let app = use_app();
    let compared = Memo::new(move |_| app.document.read().compared.clone());
    let others: Memo<Vec<Column>> = Memo::new(move |_| {
        let column = |(letter, scenario): (char, &Scenario)| {
            Column::new(letter, scenario, &Plan::new(scenario), "Unnamed")
        };
        ('B'..).zip(compared.read().iter()).map(column).collect()
    });
    let columns = Memo::new(move |_| {
        [vec![Column::new('A', &app.scenario(), &app.plan.read(), "This scenario")], others.get()]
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
            <Headline verdict=move || verdict(&columns.read()) />
            <ScenariosCard columns />
            <Show when=move || !others.read().is_empty()>
                <Card title="Inputs that differ">
                    <CardTable table=move || differences::inputs(&columns.read()) />
                </Card>
                <Card title="Results">
                    <CardTable table=move || differences::results(&columns.read()) />
                </Card>
                <Card title="Where the GPU time goes">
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
        format!("Its best strategy is {}.", described(leader.scenario.cluster(), strategy)),
    )
}
