//! The comparison of strategies: the paper's Table 1.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::plan::Decision;
use sparewise_core::scenario::{Cluster, Strategy};
use sparewise_core::wording::{Column, Words, strategy_table};

use super::glossary::Glossary;
use crate::state::{App, use_app};
use crate::views::shared::strategy_row;
use crate::widgets::{Card, CardTable, DataTable, Fold, Hint, ResultTable, Row};

/// The columns that fit an embedded panel.
const BRIEF: [Column; 4] = [Column::Goodput, Column::VersusBest, Column::HeldBack, Column::Cett];

/// Every figure of each strategy, folded away.
#[component]
pub(super) fn StrategiesSection() -> impl IntoView {
    let app = use_app();
    let summary =
        move || if app.words.get().is_papers() { "The paper's Table 1" } else { "" }.to_owned();
    view! {
        <Fold title="Every figure" summary>
            <Card title="Strategies" work=app.decided.work>
                <CardTable table=move || comparison(app, &Column::ALL) />
                <Hint text=move || provenance(&app.decided.cluster.read(), &app.decided.decision.read()) />
                <Glossary />
            </Card>
        </Fold>
    }
}

/// The comparison with only its main columns.
#[component]
pub fn BriefTable() -> impl IntoView {
    let app = use_app();
    view! { <DataTable label="Strategies" table=move || comparison(app, &BRIEF) /> }
}

fn provenance(cluster: &Cluster, decision: &Decision) -> String {
    let tray = Words::new(cluster).tray.word();
    let search = if cluster.is_searching() && decision.strategies.len() > 1 {
        format!(
            "Of every block size and number of spare {tray}s, these are the best, its neighbours and the closest others. "
        )
    } else {
        String::new()
    };
    let gains = match decision.strategies.iter().filter(|report| report.gains_measured).count() {
        0 => "Gains come from the formulas.",
        given if given == decision.strategies.len() => "Gains are as given.",
        _ => "Gains marked * are as given; the others come from the formulas.",
    };
    format!("{search}{gains}")
}

fn comparison(app: App, columns: &[Column]) -> ResultTable {
    let cluster = app.decided.cluster.read();
    let decision = app.decided.decision.read();
    let columns: Vec<Column> =
        columns.iter().copied().filter(|column| column.is_telling(&cluster, &decision)).collect();
    let mut table = ResultTable::from(strategy_table(&cluster, &decision, &columns));
    table.sortable = true;
    make_choosable(app, &cluster, &decision, &mut table);
    table
}

/// Gives the rows of `table`, which are the strategies of `decision`, their colours, and lets one be chosen.
pub(super) fn make_choosable(
    app: App,
    cluster: &Cluster,
    decision: &Decision,
    table: &mut ResultTable,
) {
    let chosen = app.decided.focus.read().as_ref().map(|focus| focus.index);
    for (index, (row, report)) in table.rows.iter_mut().zip(&decision.strategies).enumerate() {
        let is_best = decision.best == Some(index);
        let choice = (!is_best).then(|| Strategy::from(report).without_gains());
        *row = Row {
            badge: is_best.then_some(if decision.change(cluster).is_some() {
                "Best with today's spares"
            } else {
                "Best"
            }),
            ..strategy_row(index)
        };
        if report.performance.is_some() {
            row.is_chosen = chosen == Some(index);
            row.on_choose = Some(Arc::new(move || app.navigate(|page| page.chosen = choice)));
        }
    }
}
