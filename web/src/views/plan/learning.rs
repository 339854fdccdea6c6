//! What to find out first: the worth of knowing each ranged input.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::Value;
use sparewise_core::plan::Learning;
use sparewise_core::plan::money::Budget;
use sparewise_core::scenario::{Cluster, Project};
use sparewise_core::units::format::{money, round, significant};
use sparewise_core::wording::{Words, what_to_learn};

use crate::state::{Answer, Background, use_app};
use crate::views::shared::share;
use crate::widgets::{Card, CardTable, Hint, Progress, ResultTable};

#[component]
pub(super) fn LearningCard() -> impl IntoView {
    let app = use_app();
    let learning = Background::later(move || Some(app.decided.cluster.get()), Learning::new)
        .fed_by(app.decided.work);
    let verdict = move || {
        let price = if app.project().price.is_none() {
            " Give a price under “Money and days” to see it in money."
        } else {
            ""
        };
        learning.latest().map_or_else(
            || learning.control.waiting("Weighing each range"),
            |found| what_to_learn(&found.request, &found.value) + price,
        )
    };
    view! {
        <Card title="What knowing would gain" work=learning.control>
            <Hint text=verdict />
            <Progress label="Weighing each range" work=learning.control />
            <CardTable table=move || learning.latest().map(|found| table(&found, &app.project())).unwrap_or_default() />
        </Card>
    }
}

fn table(
    Answer { request: cluster, value: learning }: &Answer<Cluster, Learning>,
    project: &Project,
) -> ResultTable {
    let words = Words::new(cluster);
    let budget = Budget::fixed(cluster, project);
    let mut columns = vec!["If you knew", "GPUs gained"];
    columns.extend(budget.map(|_| "Worth a year"));
    columns.extend(["Of the goodput", "Its range now"]);
    let mut table = ResultTable::new(&columns);
    let each = learning.gains.iter().map(|&(input, gain)| {
        (
            words.label(input),
            gain,
            input
                .range_in(cluster)
                .map(|range| input.show(Value::Range(range)))
                .unwrap_or_default(),
        )
    });
    let all =
        (learning.gains.len() > 1).then(|| ("All of them".into(), learning.all, String::new()));
    for (name, gain, range) in each.chain(all) {
        let gpus = if gain < 0.05 {
            "0".into()
        } else {
            significant(round(gain, if gain < 1.0 { 1 } else { 2 }), 2)
        };
        let mut cells = vec![Cell::text(name), Cell::valued(gain, gpus)];
        let worth = budget.map(|budget| budget.worth(learning.baseline + gain, learning.baseline));
        cells.extend(worth.map(|worth| {
            Cell::valued(worth, money(if gain < 0.05 { 0.0 } else { round(worth, 2) }))
        }));
        cells.extend([share(gain / learning.baseline), Cell::text(range)]);
        table.add(cells);
    }
    table
}
