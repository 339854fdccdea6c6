//! How many racks to buy for a job of a given size.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::{Input, Section};
use sparewise_core::math::ranking;
use sparewise_core::plan::sizing::{Sizing, size};
use sparewise_core::scenario::{Cluster, Project, Strategy};
use sparewise_core::units::format::{self, counted};

use crate::state::{App, use_app};
use crate::views::shared::{count, described, fine_share, strategy_cell, strategy_row};
use crate::widgets::{Card, CardTable, Fields, Fold, Hint, ResultTable, Row};

const COLUMNS: [&str; 8] = [
    "Strategy",
    "Job size",
    "Best value: racks per zone",
    "Goodput per GPU bought",
    "Unblocked",
    "Fewest racks for the target",
    "Its goodput per GPU",
    "Its unblocked",
];

type Sizings = Vec<(Strategy, Option<Sizing>)>;

#[component]
pub(super) fn SizingSection() -> impl IntoView {
    let app = use_app();
    let asked = move || app.document.read().scenario.project().job_gpus.is_some();
    view! {
        <div class="extra">
            <Fold title="Size the cluster for a job" summary="How many racks should each zone have?" open=asked()>
                <div class="stack">
                    <Fields section=Section::Sizing />
                    <Show when=asked><SizingCard /></Show>
                </div>
            </Fold>
        </div>
    }
}

#[component]
fn SizingCard() -> impl IntoView {
    let app = use_app();
    let project = Memo::new(move |_| *app.document.read().scenario.project());
    let sizings: Memo<Sizings> = Memo::new(move |_| {
        let sized =
            |strategy: Strategy| (strategy, size(&app.cluster.read(), &project.read(), &strategy));
        app.plan.read().strategies.iter().map(Strategy::from).map(sized).collect()
    });
    view! {
        <Card title="Racks to buy">
            <Hint text=move || verdict(&app.cluster.read(), &project.read(), &sizings.read()) />
            <CardTable table=move || table(app, &sizings.read()) />
        </Card>
    }
}

fn best(sizings: &Sizings) -> Option<usize> {
    let value = |(_, sizing): &(Strategy, Option<Sizing>)| {
        sizing.map_or(0.0, |sizing| sizing.best_value.goodput_per_gpu)
    };
    let values: Vec<f64> = sizings.iter().map(value).collect();
    ranking(&values).first().copied().filter(|&index| values[index] > 0.0)
}

fn verdict(cluster: &Cluster, project: &Project, sizings: &Sizings) -> String {
    let Some((strategy, Some(sizing))) = best(sizings).map(|index| sizings[index]) else {
        return String::new();
    };
    let target = Input::Unblocked.show(project.target_unblocked);
    let fewest = sizing
        .meets_target
        .map_or_else(|| "no number of racks".into(), |fewest| counted(fewest.racks, "rack"));
    format!(
        "Buy {} per zone, {} GPUs in all, and use {}. Staying unblocked {target} of the time takes {fewest}.",
        counted(sizing.best_value.racks, "rack"),
        format::whole(sizing.best_value.gpus),
        described(cluster, &strategy),
    )
}

fn table(app: App, sizings: &Sizings) -> ResultTable {
    let (mut table, best) = (ResultTable::new(&COLUMNS), best(sizings));
    for (index, &(strategy, sizing)) in sizings.iter().enumerate() {
        let name = strategy_cell(&app.cluster.read(), &strategy);
        let Some(sizing) = sizing else {
            let remark = Cell::text("No cluster within the limits can run this job.");
            table.add_row(strategy_row(index), vec![name, remark]);
            continue;
        };
        let mut cells = vec![name, count(sizing.job_gpus)];
        for purchase in [sizing.best_value].into_iter().chain(sizing.meets_target) {
            cells.extend([
                count(purchase.racks),
                Cell::number(purchase.goodput_per_gpu, |value| format::fixed(value, 3)),
                fine_share(purchase.unblocked),
            ]);
        }
        cells
            .extend(sizing.meets_target.is_none().then(|| Cell::text("The target cannot be met.")));
        let apply = move || app.apply(&[(Input::Racks, sizing.best_value.racks.into())]);
        let row = Row {
            badge: (best == Some(index)).then_some("Best"),
            apply: Some(("Use in scenario", Arc::new(apply))),
            ..strategy_row(index)
        };
        table.add_row(row, cells);
    }
    table
}
