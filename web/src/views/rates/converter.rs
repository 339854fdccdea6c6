//! One failure rate in every unit, its survival curve, and an MTBF from a count of failures.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::fleet::{Observation, job_survival};
use sparewise_core::input::{Input, Section};
use sparewise_core::math::Scale;
use sparewise_core::scenario::Inputs;
use sparewise_core::units::format::{percent, quoted, significant, whole};
use sparewise_core::units::number::DecimalMark;
use sparewise_core::units::{RateUnit, TimeUnit};

use crate::charts::{Chart, Ink, Labels, Mark, Point, Ruler};
use crate::state::{App, app};
use crate::views::shared::{fine_share, hours, time};
use crate::widgets::{
    Answer, Card, Table, answer, button, entry, field, fields, group, hint, primary_button,
};

const UNITS: [(&str, RateUnit, &str); 6] = [
    ("MTBF", RateUnit::Mtbf(TimeUnit::Hour), " h"),
    ("FIT: failures in 10⁹ hours", RateUnit::Fit, ""),
    ("Failures per hour", RateUnit::Per(TimeUnit::Hour), ""),
    ("Failures per 1,000 node-days", RateUnit::PerThousandDays, ""),
    ("AFR, as failures a year", RateUnit::Afr, "%"),
    ("AFR, as the chance of failing in a year", RateUnit::AnnualChance, "%"),
];

fn mtbf(app: App) -> Time {
    let scenario = &app.document.read().scenario;
    scenario.optional_time(Input::UnitMtbf).unwrap_or_else(|| scenario.time(Input::TrayMtbf))
}

fn use_in_scenario(app: App, mtbf: Time) {
    app.apply(&[(Input::TrayMtbf, Input::TrayMtbf.tidy(mtbf.seconds(), 5))]);
}

pub(super) fn view() -> AnyView {
    let app = app();
    let verdict = move || {
        let quote = |unit: RateUnit| significant(unit.quote(mtbf(app)), 3);
        let detail = format!(
            "One unit has a {}% chance of failing within a year of 8,766 hours.",
            quote(RateUnit::AnnualChance)
        );
        Answer::new(
            format!(
                "An MTBF of {} is {} FIT, or an AFR of {}%",
                hours(mtbf(app)),
                quote(RateUnit::Fit),
                quote(RateUnit::Afr)
            ),
            detail,
        )
    };
    let unit_box = |(label, unit, suffix): (&'static str, RateUnit, &'static str)| {
        let commit = move |text: &str| {
            let refuse = |rule: &str| format!("{label} cannot be {}: {rule}.", quoted(text));
            let mtbf =
                unit.parse(text, DecimalMark::Point).map_err(|cause| refuse(&cause.to_string()))?;
            let set = (mtbf > Time::ZERO).then(|| app.set(Input::UnitMtbf, mtbf.seconds()).ok());
            set.flatten().ok_or_else(|| refuse("it must give an MTBF from a second to 10¹² hours"))
        };
        let shown = move || {
            Some(unit.quote(mtbf(app)))
                .filter(|value| value.is_finite())
                .map_or_else(|| "never".into(), |value| significant(value, 4) + suffix)
        };
        entry(label, shown, commit)
    };
    let converter = Card::new("Convert").with(group("fields wide", UNITS.map(unit_box))).with(
        group("row", [primary_button("Use in scenario", move || use_in_scenario(app, mtbf(app)))]),
    );
    group("view", [answer(verdict), converter.view(), survival(app), counted(app)])
}

fn survival(app: App) -> AnyView {
    let job =
        move || (app.value(Input::ClusterNodes), Time::from_seconds(app.value(Input::RunLength)));
    let curve = move || {
        let (nodes, length) = job();
        let end = (mtbf(app) / nodes * 4.0).min(length * 50.0).max(length * 1.2);
        (0..=80)
            .map(|step| end * (f64::from(step) / 80.0))
            .map(|at| (at.seconds(), job_survival(mtbf(app), nodes, at)))
            .collect::<Vec<Point>>()
    };
    let verdict = move || {
        let (nodes, length) = job();
        format!(
            "A job of {} nodes runs for {length} without a failure with a chance of {}.",
            whole(nodes),
            percent(job_survival(mtbf(app), nodes, length))
        )
    };
    let chart = move || {
        let (line, (nodes, length)) = (curve(), job());
        let x = Ruler::new("Time", Scale::linear(0.0, line.last()?.0), Labels::Times);
        let marks = vec![
            Mark::Line(Ink::Accent, line),
            Mark::Dot(Ink::Accent, (length.seconds(), job_survival(mtbf(app), nodes, length))),
        ];
        let y = Ruler::new("Chance of no failure", Scale::linear(0.0, 1.0), Labels::Percent);
        Some(
            Chart::plot(x, y, marks)
                .with_legend(&[(Ink::Accent, &format!("Survival of all {} nodes", whole(nodes)))]),
        )
    };
    let table = move || {
        let mut table = Table::new(&["Time", "Chance of no failure"]);
        curve()
            .into_iter()
            .step_by(5)
            .for_each(|(at, chance)| table.add([time(Time::from_seconds(at)), fine_share(chance)]));
        table
    };
    let inputs = group("fields", [field(Input::ClusterNodes), field(Input::RunLength)]);
    Card::new("Will a job survive?")
        .with(hint(verdict))
        .with(inputs)
        .chart(200.0, chart)
        .table(table)
        .view()
}

fn counted(app: App) -> AnyView {
    let observation = move || Observation {
        failures: app.value(Input::SeenFailures) as u32,
        exposure: Time::from_seconds(app.value(Input::SeenTime)) * app.value(Input::SeenUnits),
    };
    let bound = move || observation().at_least(app.value(Input::Confidence));
    let verdict = move || {
        let (observation, confidence) = (observation(), app.value(Input::Confidence));
        let ((low, high), level) =
            (observation.interval(confidence), Input::Confidence.show(confidence));
        let estimate = match observation.failures {
            0 => format!("Nothing failed in {}.", hours(observation.exposure)),
            _ => format!(
                "The MTBF is {}, and with {level} confidence from {} to {}.",
                hours(observation.mtbf()),
                hours(low),
                hours(high)
            ),
        };
        format!(
            "{estimate} One-sided at {level}, the MTBF is at least {}. This assumes a constant rate.",
            hours(bound())
        )
    };
    let apply = move || {
        use_in_scenario(
            app,
            if observation().failures == 0 { bound() } else { observation().mtbf() },
        );
    };
    Card::new("From a count of failures")
        .with(fields(Section::Counting))
        .with(hint(verdict))
        .with(group("row", [button("Use in scenario", apply)]))
        .view()
}
