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
use crate::widgets::{Card, CardChart, CardTable, ResultTable};

type Found = Answer<(Cluster, Decision), Options>;

/// The spare blocks of an option, and how many of those stay hot if the others are lent.
type Holding = (u32, Option<u32>);

fn holding(report: &StrategyReport) -> Option<Holding> {
    let job = report.performance.as_ref()?;
    Some((job.reserved_blocks, job.lending.map(|lending| lending.hot_blocks)))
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
    // A chosen strategy is part of the link. A number of spares is only looked at.
    let picked = RwSignal::new(None::<Holding>);
    let shown = Memo::new(move |_| {
        let found = options.finished().filter(|found| found.value.varied != Varied::Strategy);
        let other = found.zip(picked.get()).and_then(|(found, picked)| {
            found
                .value
                .rows
                .strategies
                .iter()
                .find(|report| holding(report) == Some(picked))
                .cloned()
        });
        other.or_else(|| decided.focus.read().as_ref().map(|focus| focus.report.clone()))
    });
    let has_options = Memo::new(move |_| {
        let decision = decided.decision.read();
        let lends = decision
            .best()
            .is_some_and(|(_, job)| job.lending.is_some() && job.reserved_blocks > 0);
        let chooses_spares = decision.best.is_some() && decided.cluster.read().job.size.is_none();
        decision.strategies.len() > 1 || chooses_spares || lends
    });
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
    view! {
        <Card title="A typical day" work=decided.work>
            <CardChart height=204.0 chart />
            <CardTable folded=true table />
        </Card>
    }
}

fn table(
    app: App,
    Answer { request, value: options }: &Found,
    shown: Option<&StrategyReport>,
    picked: RwSignal<Option<Holding>>,
) -> ResultTable {
    let (cluster, decision) = &**request;
    let mut table = ResultTable::from(options_table(cluster, &app.project(), options));
    if options.varied == Varied::Strategy {
        make_choosable(app, cluster, decision, &mut table);
        return table;
    }
    for (index, (row, report)) in table.rows.iter_mut().zip(&options.rows.strategies).enumerate() {
        let own = holding(report);
        let badges = [(options.rows.best, "Best"), (options.today, "Today")];
        row.badge = badges.into_iter().find(|&(row, _)| row == Some(index)).map(|(_, badge)| badge);
        row.is_chosen = own == shown.and_then(holding);
        row.on_choose = Some(Arc::new(move || picked.set(own)));
    }
    table
}
