//! What a log says: spares, units down, repair times, causes and repeat offenders.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::export::Cell;
use sparewise_core::fleet::log::{Summary, Tally};
use sparewise_core::math::Scale;
use sparewise_core::units::format::{self, counted, whole};

use super::log_source::{LogSource, Measured};
use super::replay::{COVER, FEW_OUTAGES, ReplayCard};
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::views::shared::{count, hours};
use crate::widgets::{Card, CardChart, CardTable, Hint, ResultTable, Verdict};

pub(super) fn verdict(Measured { summary, is_sample, .. }: &Measured) -> Verdict {
    let (spares, seen) = (summary.replay.spares_for(COVER), summary.observation);
    let (low, high) = seen.interval(0.95);
    let detail = format!(
        "{}Independent failures would call for {}; with the drift fitted to this log, the model calls for {}.{}",
        if *is_sample { "This is a made-up sample. " } else { "" },
        whole(spares.independent),
        whole(spares.drifting),
        if seen.failures < FEW_OUTAGES { " So few outages give only a rough idea." } else { "" },
    );
    Verdict::new(
        format!(
            "This log needed {} to be covered 99% of the time",
            counted(spares.observed, "spare unit")
        ),
        detail,
    )
    .figure(hours(seen.mtbf()), format!("MTBF (95%: {} to {})", hours(low), hours(high)))
    .figure(summary.mean_repair().map_or_else(|| "–".into(), hours), "Mean time to repair")
    .figure(whole(seen.failures), format!("outages, {} down in all", hours(summary.downtime)))
    .figure(whole(summary.replay.peak()), "Most units down at once")
}

#[component]
pub(super) fn Findings(source: LogSource) -> impl IntoView {
    let work = source.import.control;
    let open = move || {
        source.findings().map(|found| {
            format!("The log ends with {} still open.", counted(found.summary.open, "outage"))
        })
    };
    view! {
        <ReplayCard source />
        <div class="pair">
            <Card title="Units down over time" work>
                <CardChart height=200.0 chart=move || source.findings().map(|found| down_chart(&found)) />
                <CardTable folded=true table=move || source.findings().map(|found| down_table(&found)).unwrap_or_default() />
            </Card>
            <Card title="Repair times" work>
                <CardTable table=move || source.findings().map(|found| repair_table(&found.summary)).unwrap_or_default() />
                <Hint text=move || open().unwrap_or_default() />
            </Card>
        </div>
        <div class="pair even">
            <TallyCard source title="Most frequent causes" heading="Cause" rows=|summary| &summary.causes />
            <TallyCard source title="Repeat offenders" heading="Unit" rows=|summary| &summary.repeat_offenders />
        </div>
    }
}

#[component]
fn TallyCard(
    source: LogSource,
    title: &'static str,
    heading: &'static str,
    rows: fn(&Summary) -> &[Tally],
) -> impl IntoView {
    let tallies =
        move || source.findings().map(|found| rows(&found.summary).to_vec()).unwrap_or_default();
    let table = move || {
        let mut table = ResultTable::new(&[heading, "Outages", "Hours down"]);
        for Tally { name, outages, downtime } in tallies() {
            table.add([Cell::text(name), count(outages), count(downtime.hours())]);
        }
        table
    };
    view! {
        <Card title work=source.import.control>
            <CardTable table />
            <Show when=move || tallies().is_empty()><Hint text="None in this log." /></Show>
        </Card>
    }
}

/// The time from the start of the window to that of a step of its chart.
fn offset(summary: &Summary, step: usize) -> Time {
    (summary.window.1 - summary.window.0) / summary.down_over_time.len() as f64 * step as f64
}

fn down_chart(Measured { log, summary, .. }: &Measured) -> Chart {
    let at = |step: usize| offset(summary, step).seconds();
    let bar = |(step, &down): (usize, &u32)| {
        Mark::Block(Ink::Accent, (at(step), 0.0), (at(step + 1), down.into()))
    };
    let title = format!("Time from {}", log.clock.show(summary.window.0));
    let x = Ruler::new(&title, Scale::linear(0.0, at(summary.down_over_time.len())), Labels::Times);
    let y = Ruler::new(
        "Units down",
        Scale::linear(0.0, f64::from(summary.replay.peak()) * 1.1),
        Labels::Counts,
    );
    Chart::plot(x, y, summary.down_over_time.iter().enumerate().map(bar).collect())
}

fn down_table(Measured { log, summary, .. }: &Measured) -> ResultTable {
    let mut table = ResultTable::new(&["From", "Most units down"]);
    for (row, steps) in summary.down_over_time.chunks(10).enumerate() {
        let from = log.clock.show(summary.window.0 + offset(summary, row * 10));
        table.add([Cell::text(from), count(steps.iter().copied().max().unwrap_or(0))]);
    }
    table
}

fn repair_table(summary: &Summary) -> ResultTable {
    let mut table = ResultTable::new(&["Of the outages that ended", "Hours"]);
    for (name, time) in [
        ("Mean", summary.mean_repair()),
        (
            "Mean, allowing for open ones",
            summary.censored_mean_repair().filter(|_| summary.open > 0),
        ),
        ("Median", summary.repair_quantile(0.5)),
        ("90th percentile", summary.repair_quantile(0.9)),
        ("Longest", summary.repair_quantile(1.0)),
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
