//! What a log says: spares, units down, repair times, causes and repeat offenders.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::fleet::log::{ByMethod, Summary, Tally};
use sparewise_core::input::Input;
use sparewise_core::math::Scale;
use sparewise_core::units::format::{self, counted, whole};

use super::log::Measured;
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::app;
use crate::views::shared::{count, fine_share, hours};
use crate::widgets::{Answer, Card, Live, Table, group, hint, primary_button};

const COVER: f64 = 0.99;
/// Fewer outages than this say little about a 99th percentile, or about drift.
const FEW_OUTAGES: u32 = 30;
const WAYS: [(Ink, &str); 3] =
    [(Ink::Text, "Observed"), (Ink::Slice(1), "Independent failures"), (Ink::Accent, "With drift")];

pub(super) fn verdict(summary: &Summary, is_sample: bool) -> Answer {
    let [observed, independent, drifting] = ways(summary.replay.spares_for(COVER));
    let (low, high) = summary.observation.interval(0.95);
    let few = if summary.observation.failures < FEW_OUTAGES {
        " So few outages give only a rough idea."
    } else {
        ""
    };
    let detail = format!(
        "{}Independent failures would call for {}; with the drift fitted to this log, the model calls for {}.{few}",
        if is_sample { "This is a made-up sample. " } else { "" },
        whole(independent),
        whole(drifting),
    );
    Answer::new(
        format!(
            "This log needed {} to be covered 99% of the time",
            counted(observed, "spare unit")
        ),
        detail,
    )
    .figure(
        hours(summary.observation.mtbf()),
        format!("MTBF (95%: {} to {})", hours(low), hours(high)),
    )
    .figure(summary.mean_repair().map_or_else(|| "–".into(), hours), "Mean time to repair")
    .figure(
        whole(summary.observation.failures),
        format!("outages, {} down in all", hours(summary.downtime)),
    )
    .figure(whole(summary.replay.peak()), "Most units down at once")
}

pub(super) fn cards(measured: Live<Option<Measured>>) -> AnyView {
    let measured = StoredValue::new(measured);
    let get = move || measured.get_value()();
    let summary = move || get().map(|(_, summary)| summary);
    let listing =
        move |title: &'static str, heading: &'static str, rows: fn(&Summary) -> &[Tally]| {
            let table = move || {
                let mut table = Table::new(&[heading, "Outages", "Hours down"]);
                for Tally { name, outages, downtime: down } in
                    summary().iter().flat_map(|summary| rows(summary))
                {
                    table.add([Cell::text(name), count(*outages), count(down.hours())]);
                }
                table
            };
            Card::new(title)
                .table(table)
                .with(hint(move || {
                    if summary().is_some_and(|summary| rows(&summary).is_empty()) {
                        "None in this log."
                    } else {
                        ""
                    }
                    .into()
                }))
                .view()
        };
    let lists = [
        listing("Most frequent causes", "Cause", |summary| &summary.causes),
        listing("Repeat offenders", "Unit", |summary| &summary.repeat_offenders),
    ];
    group(
        "view",
        [
            replay(summary),
            group("pair", [units_down(get), repairs(summary)]),
            group("pair even", lists),
        ],
    )
}

fn replay(summary: impl Fn() -> Option<Arc<Summary>> + Copy + Send + Sync + 'static) -> AnyView {
    let app = app();
    let counts = |summary: &Summary| {
        let last = ways(summary.replay.spares_for(0.997))
            .into_iter()
            .fold(summary.replay.peak(), u32::max)
            + 1;
        (0..=last).step_by(last.div_ceil(100) as usize)
    };
    let chart = move || {
        let summary = summary()?;
        let scale = Scale::logarithmic(0.001, 1.0);
        let line = |way: usize| {
            counts(&summary)
                .map(|spares| (spares.into(), ways(summary.replay.short(spares))[way].max(1e-5)))
                .collect()
        };
        let last = f64::from(counts(&summary).last()?);
        let mut marks =
            vec![Mark::Dashed(Ink::Muted, vec![(0.0, 1.0 - COVER), (last, 1.0 - COVER)])];
        marks.extend([1, 2, 0].map(|way| Mark::Line(WAYS[way].0, line(way))));
        let x = Ruler::new("Spare units held", Scale::linear(0.0, last), Labels::Counts);
        Some(
            Chart::plot(
                x,
                Ruler::new("Share of time short of spares", scale, Labels::Percent),
                marks,
            )
            .with_legend(&WAYS),
        )
    };
    let table = move || {
        let mut table = Table::new(&["Spare units held", WAYS[0].1, WAYS[1].1, WAYS[2].1]);
        for (spares, [observed, independent, drifting]) in summary().iter().flat_map(|summary| {
            counts(summary).map(|spares| (spares, ways(summary.replay.short(spares))))
        }) {
            table.add([
                count(spares),
                fine_share(observed),
                fine_share(independent),
                fine_share(drifting),
            ]);
        }
        table
    };
    let values = move || {
        let Some(summary) = summary().filter(|summary| summary.observation.failures > 0) else {
            return Vec::new();
        };
        let mut values =
            vec![(Input::TrayMtbf, Input::TrayMtbf.tidy(summary.observation.mtbf().seconds(), 4))];
        values.extend(
            summary
                .censored_mean_repair()
                .map(|mean| (Input::Mttr, Input::Mttr.tidy(mean.seconds(), 4))),
        );
        values.extend(
            (summary.observation.failures >= FEW_OUTAGES)
                .then(|| (Input::Drift, Input::Drift.tidy(summary.replay.drift, 2))),
        );
        values
    };
    let carried = move || {
        let settings: Vec<String> = values()
            .iter()
            .map(|&(input, value)| format!("{} {}", input.spec().label, input.show(value)))
            .collect();
        let drift =
            summary().map(|summary| format::fixed(summary.replay.drift, 2)).unwrap_or_default();
        format!(
            "The fitted drift is {drift}. This sets: {}.",
            if settings.is_empty() { "nothing".into() } else { settings.join(", ") }
        )
    };
    let apply = group(
        "row",
        [primary_button("Use in scenario", move || app.apply(&values())), hint(carried)],
    );
    Card::new("The model against the log").chart(240.0, chart).with(apply).table(table).view()
}

fn units_down(measured: impl Fn() -> Option<Measured> + Copy + Send + Sync + 'static) -> AnyView {
    let step = |summary: &Summary| {
        (summary.window.1 - summary.window.0) / summary.down_over_time.len() as f64
    };
    let chart = move || {
        let (log, summary) = measured()?;
        let at = |index: usize| (step(&summary) * index as f64).seconds();
        let bars = summary.down_over_time.iter().enumerate().map(|(index, &down)| {
            Mark::Block(Ink::Accent, (at(index), 0.0), (at(index + 1), down.into()))
        });
        let x = Ruler::new(
            &format!("Time from {}", log.clock.show(summary.window.0)),
            Scale::linear(0.0, at(summary.down_over_time.len())),
            Labels::Times,
        );
        Some(Chart::plot(
            x,
            Ruler::new(
                "Units down",
                Scale::linear(0.0, f64::from(summary.replay.peak()) * 1.1),
                Labels::Counts,
            ),
            bars.collect(),
        ))
    };
    let table = move || {
        let mut table = Table::new(&["From", "Most units down"]);
        if let Some((log, summary)) = measured() {
            for (index, steps) in summary.down_over_time.chunks(10).enumerate() {
                let from = summary.window.0 + step(&summary) * (index * 10) as f64;
                table.add([
                    Cell::text(log.clock.show(from)),
                    count(steps.iter().copied().max().unwrap_or(0)),
                ]);
            }
        }
        table
    };
    Card::new("Units down over time").chart(200.0, chart).table(table).view()
}

fn repairs(summary: impl Fn() -> Option<Arc<Summary>> + Copy + Send + Sync + 'static) -> AnyView {
    let table = move || {
        let mut table = Table::new(&["Of the outages that ended", "Hours"]);
        if let Some(summary) = summary() {
            let quantiles = [("Median", 0.5), ("90th percentile", 0.9), ("Longest", 1.0)]
                .map(|(name, share)| (name, summary.repair_quantile(share)));
            let censored = (
                "Mean, allowing for open ones",
                summary.censored_mean_repair().filter(|_| summary.open > 0),
            );
            for (name, time) in
                [("Mean", summary.mean_repair()), censored].into_iter().chain(quantiles)
            {
                time.inspect(|time| {
                    table.add([
                        Cell::text(name),
                        Cell::number(time.hours(), |hours| format::fixed(hours, 2)),
                    ]);
                });
            }
        }
        table
    };
    let open = move || {
        summary()
            .map(|summary| {
                format!("The log ends with {} still open.", counted(summary.open, "outage"))
            })
            .unwrap_or_default()
    };
    Card::new("Repair times").table(table).with(hint(open)).view()
}

fn ways<T>(figure: ByMethod<T>) -> [T; 3] {
    [figure.observed, figure.independent, figure.drifting]
}
