//! What a log says: spares, units down, repair times, causes and repeat offenders.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::export::Cell;
use sparewise_core::fleet::log::{Downtime, Offenders, Summary, Tally};
use sparewise_core::math::Scale;
use sparewise_core::units::format::{self, counted};
use sparewise_core::units::in_hours;

use super::history::{BacktestCard, HistoryCard};
use super::log_source::{LogSource, Measured};
use super::replay::ReplayCard;
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::views::shared::count;

use crate::widgets::{Card, CardChart, CardTable, Hint, ResultTable};

/// The most rows in a table of causes or units.
const LISTED: usize = 200;

#[component]
pub(super) fn Findings(source: LogSource) -> impl IntoView {
    let work = source.import.control;
    let open = move || {
        source.with_downtime(|down, _| {
            format!("The log ends with {} still open.", counted(down.open, "outage"))
        })
    };
    let listed = move |list: fn(&Summary) -> Vec<Tally>| {
        source.findings().map(|found| list(&found.summary)).unwrap_or_default()
    };
    let causes = move || listed(|summary| summary.causes.clone());
    let offenders = move || {
        listed(|summary| summary.offenders.clone().map(|found| found.units).unwrap_or_default())
    };
    view! {
        <HistoryCard source />
        <Show when=move || source.with_downtime(|_, _| true)>
            <BacktestCard source />
            <ReplayCard source />
            <div class="pair">
                <Card title="Nodes down over time" work>
                    <CardChart height=200.0 chart=move || source.with_downtime(|down, found| Some(down_chart(down, found))) />
                    <CardTable folded=true table=move || source.with_downtime(down_table) />
                </Card>
                <Card title="Repair times" work>
                    <CardTable table=move || source.with_downtime(|down, _| repair_table(down)) />
                    <Hint text=open />
                </Card>
            </div>
        </Show>
        <Show when=move || source.findings().is_some_and(|found| found.log.units_named() > 0)>
            <div class="pair even">
                <Card title="Most frequent causes" work>
                    <CardTable table=move || tally_table("Cause", causes(), source) />
                    <Hint text=move || if causes().is_empty() { "This log gives none." } else { "" }.to_owned() />
                </Card>
                <Card title="Repeat offenders" work>
                    <Hint text=move || source.findings().map(|found| about_offenders(&found.summary)).unwrap_or_default() />
                    <CardTable table=move || tally_table("Node", offenders(), source) />
                </Card>
            </div>
        </Show>
    }
}

fn about_offenders(summary: &Summary) -> String {
    let Some(Offenders { units, others }) = &summary.offenders else {
        return "No node fails more often than chance allows.".into();
    };
    format!(
        "Chance does not explain the failures of {}. Without them, the MTBF is {} in place of {}.",
        counted(units.len() as u32, "node"),
        in_hours(others.mtbf()),
        in_hours(summary.observation.mtbf())
    )
}

fn tally_table(heading: &str, tallies: Vec<Tally>, source: LogSource) -> ResultTable {
    let width = if source.with_downtime(|_, _| true) { 3 } else { 2 };
    let mut table = ResultTable::new(&[heading, "Outages", "Hours down"][..width]);
    for Tally { name, outages, downtime } in tallies.into_iter().take(LISTED) {
        table.add(&[Cell::text(name), count(outages), count(downtime.hours())][..width]);
    }
    table
}

/// The time from the start of the window to that of a step of its chart.
fn offset(down: &Downtime, summary: &Summary, step: usize) -> Time {
    (summary.window.1 - summary.window.0) / down.over_time.len() as f64 * step as f64
}

fn down_chart(down: &Downtime, Measured { log, summary, .. }: &Measured) -> Chart {
    let at = |step: usize| offset(down, summary, step).seconds();
    let bar = |(step, &units): (usize, &u32)| {
        Mark::Block(Ink::Accent, (at(step), 0.0), (at(step + 1), units.into()))
    };
    let title = format!("Time from {}", log.clock.show(summary.window.0));
    let x = Ruler::new(&title, Scale::linear(0.0, at(down.over_time.len())), Labels::Times);
    let y = Ruler::new(
        "Nodes down",
        Scale::linear(0.0, f64::from(down.replay.peak()) * 1.1),
        Labels::Counts,
    );
    Chart::plot(x, y, down.over_time.iter().enumerate().map(bar).collect())
}

fn down_table(down: &Downtime, Measured { log, summary, .. }: &Measured) -> ResultTable {
    let mut table = ResultTable::new(&["From", "Most nodes down"]);
    for (row, steps) in down.over_time.chunks(10).enumerate() {
        let from = log.clock.show(summary.window.0 + offset(down, summary, row * 10));
        table.add([Cell::text(from), count(steps.iter().copied().max().unwrap_or(0))]);
    }
    table
}

fn repair_table(down: &Downtime) -> ResultTable {
    let mut table = ResultTable::new(&["Of the outages that ended", "Hours"]);
    for (name, time) in [
        ("Mean", down.mean_repair()),
        ("Mean, allowing for open ones", down.censored_mean_repair().filter(|_| down.open > 0)),
        ("Median", down.repair_quantile(0.5)),
        ("90th percentile", down.repair_quantile(0.9)),
        ("Longest", down.repair_quantile(1.0)),
    ] {
        if let Some(time) = time {
            table.add([
                Cell::text(name),
                Cell::number(time.hours(), |hours| format::fixed(hours, 2)),
            ]);
        }
    }
    table
}
