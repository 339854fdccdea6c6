//! A log's failure rate period by period, and its first half's advice on its second.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::export::Cell;
use sparewise_core::fleet::log::{Backtest, Period};
use sparewise_core::math::Scale;
use sparewise_core::units::format::{fixed, significant};
use sparewise_core::units::{RateUnit, TimeUnit};
use sparewise_core::wording::logs;

use super::log_source::{LogSource, Measured};
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::views::shared::{count, share};
use crate::widgets::{Card, CardChart, CardTable, Hint, ResultTable};

const RATE: &str = "Failures per 1,000 node-days";

#[component]
pub(super) fn HistoryCard(source: LogSource) -> impl IntoView {
    let title = move || {
        format!(
            "Failures {0} by {0}",
            source.findings().map_or("month", |found| logs::period_word(&found.summary))
        )
    };
    view! {
        <Card title work=source.import.control>
            <Hint text=move || source.findings().map(|found| logs::trend(&found.summary)).unwrap_or_default() />
            <CardChart height=200.0 chart=move || source.findings().map(|found| chart(&found)) />
            <CardTable folded=true table=move || source.findings().map(|found| table(&found)).unwrap_or_default() />
        </Card>
    }
}

#[component]
pub(super) fn BacktestCard(source: LogSource) -> impl IntoView {
    view! {
        <Card title="Would its advice have held?" work=source.import.control>
            <Hint text=move || source.with_downtime(|_, found| logs::backtest(&found.summary).unwrap_or_default()) />
            <CardTable table=move || source.with_downtime(|down, _| trials(&down.backtest)) />
            <Hint text="The CETT here is before restarts and saves." />
        </Card>
    }
}

fn rate(mtbf: Time) -> f64 {
    RateUnit::Per(TimeUnit::Day.times(1000.0)).quote(mtbf)
}

fn chart(Measured { log, summary, .. }: &Measured) -> Chart {
    let (from, to) = summary.window;
    let mut marks = Vec::new();
    let mut rates = vec![0.0];
    let length = (to - from).seconds();
    for &Period { span: (start, end), observation, .. } in &summary.history.periods {
        let gap = (end - start) * 0.04;
        let rate = rate(observation.mtbf());
        marks.push(Mark::Block(
            Ink::Accent,
            ((start + gap - from).seconds(), 0.0),
            ((end - gap - from).seconds(), rate),
        ));
        rates.push(rate);
    }
    let overall = rate(summary.observation.mtbf());
    marks.push(Mark::Dashed(Ink::Text, vec![(0.0, overall), (length, overall)]));
    let x = Ruler::new(
        &format!("Time from {}", log.clock.show(from)),
        Scale::linear(0.0, length),
        Labels::Times,
    );
    Chart::plot(x, Ruler::around(RATE, &rates, Labels::Numbers), marks)
        .with_legend(&[(Ink::Paper, "- - The whole log")])
}

fn table(Measured { log, summary, .. }: &Measured) -> ResultTable {
    let mut table = ResultTable::new(&["From", "Failures", RATE, "MTBF, h"]);
    for Period { span, observation, .. } in &summary.history.periods {
        table.add([
            Cell::text(log.clock.show(span.0)),
            count(observation.failures),
            Cell::number(rate(observation.mtbf()), |rate| significant(rate, 3)),
            count(observation.mtbf().hours()),
        ]);
    }
    table
}

fn trials(backtest: &Backtest) -> ResultTable {
    let advice = backtest.advice();
    let best = backtest.hindsight();
    let mut table = ResultTable::new(&[
        "Spares chosen by",
        "Spare nodes",
        "Points lost",
        "CETT in the second half",
        "Time short of spares",
    ]);
    for (name, trial) in [
        ("A fit with drift", advice.drifting),
        ("A fit of independent failures", advice.independent),
        ("Replaying the first half", advice.observed),
        ("Hindsight", best),
    ] {
        let lost = Cell::number((best.cett - trial.cett) * 100.0, |points| fixed(points, 1));
        table.add([
            Cell::text(name),
            count(trial.spares),
            lost,
            share(trial.cett),
            share(trial.short),
        ]);
    }
    table
}
