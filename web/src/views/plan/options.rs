//! The plan at a glance: a picture of the cluster, beside the options that can be chosen for it.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::StrategyReport;
use sparewise_core::plan::Decision;
use sparewise_core::plan::options::{Options, Varied};
use sparewise_core::plan::picture::Picture;
use sparewise_core::scenario::Cluster;
use sparewise_core::wording::{Words, options_table, picture};

use super::strategies::make_choosable;
use crate::state::{Answer, App, Background, use_app};
use crate::views::shared::picture_chart;
use crate::widgets::{Card, CardChart, CardTable, Hint, ResultTable};

type Found = Answer<(Cluster, Decision), Options>;

/// Whether the rows of `options` are the decision's own strategies. One of those is chosen for every view,
/// in the link. Any other row is only looked at.
fn are_strategies(options: &Options) -> bool {
    options.varied == Varied::Strategy && options.today.is_none()
}

#[component]
pub(super) fn Glance() -> impl IntoView {
    let app = use_app();
    let decided = app.decided;
    let options = Background::prompt(
        move || Some((decided.cluster.get(), decided.decision.get())),
        async |(cluster, decision): &(Cluster, Decision), _: &_| {
            Options::new(cluster, decision).await
        },
    )
    .fed_by(decided.work);
    let picked = RwSignal::new(None::<StrategyReport>);
    let shown = Memo::new(move |_| {
        let is_offered = |picked: &StrategyReport| {
            options.finished().is_some_and(|found| found.value.rows.strategies.contains(picked))
        };
        let planned = || decided.focus.read().as_ref().map(|focus| focus.report.clone());
        picked.get().filter(is_offered).or_else(planned)
    });
    let has_options =
        Memo::new(move |_| Options::exist(&decided.cluster.read(), &decided.decision.read()));
    let is_pictured = Memo::new(move |_| shown.read().is_some());
    let table = move || {
        options
            .latest()
            .map(|found| table(app, &found, shown.read().as_ref(), picked))
            .unwrap_or_default()
    };
    view! {
        <div class="glance" class:pair=move || has_options.get() && is_pictured.get()>
            <Show when=move || is_pictured.get()><PictureCard shown /></Show>
            <Show when=move || has_options.get()>
                <Card title="The options" work=options.control><CardTable table /></Card>
            </Show>
        </div>
    }
}

#[component]
fn PictureCard(shown: Memo<Option<StrategyReport>>) -> impl IntoView {
    let decided = use_app().decided;
    let pictured = Memo::new(move |_| {
        let cluster = decided.cluster.read();
        let words = Words::new(&cluster);
        let report = shown.get()?;
        Some((words, words.block(&(&report).into()), Picture::new(&cluster, &report)?))
    });
    let chart = move || pictured.get().map(|(words, block, own)| picture_chart(words, block, own));
    let table = move || {
        let table = pictured.get().map(|(words, block, own)| picture::table(words, block, &own));
        ResultTable::from(table.unwrap_or_default())
    };
    let remark = move || {
        let report = shown.get()?;
        Some(picture::remark(&decided.cluster.read(), &decided.decision.read(), &report))
    };
    view! {
        <Card title="A typical day" work=decided.work>
            <CardChart height=204.0 chart />
            <Hint text=move || remark().unwrap_or_default() />
            <CardTable folded=true table />
        </Card>
    }
}

fn table(
    app: App,
    Answer { request, value: options }: &Found,
    shown: Option<&StrategyReport>,
    picked: RwSignal<Option<StrategyReport>>,
) -> ResultTable {
    let (cluster, decision) = &**request;
    let mut table = ResultTable::from(options_table(cluster, &app.project(), options));
    if are_strategies(options) {
        make_choosable(app, cluster, decision, &mut table);
        return table;
    }
    for (index, (row, report)) in table.rows.iter_mut().zip(&options.rows.strategies).enumerate() {
        let own = report.clone();
        let badges = [(options.rows.best, "Best"), (options.today, "Today")];
        row.badge = badges.into_iter().find(|&(row, _)| row == Some(index)).map(|(_, badge)| badge);
        row.is_chosen = shown == Some(report);
        row.on_choose = Some(Arc::new(move || picked.set(Some(own.clone()))));
    }
    table
}
