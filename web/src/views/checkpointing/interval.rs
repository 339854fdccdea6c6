//! How often should we save?

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::math::Scale;
use sparewise_core::protocol::{Curves, Point};
use sparewise_core::scenario::Inputs;
use sparewise_core::units::TimeUnit;
use sparewise_core::units::format::{counted, percent, significant, whole};

use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::{Background, Stage, app};
use crate::views::shared::{count, fine_share};
use crate::widgets::{Answer, Card, Table, group, hint, primary_button};

fn steps(interval: Time) -> Option<u32> {
    app()
        .document
        .read()
        .scenario
        .optional_time(Input::StepTime)
        .map(|step| (interval / step).round().max(1.0) as u32)
}

fn minutes(time: Time) -> f64 {
    TimeUnit::Minute.count(time)
}

pub(super) fn verdict(curves: Background<Curves>) -> Answer {
    let Some(curves) = curves.get() else {
        return match curves.control.stage.get() {
            Stage::Refused(_) => Answer::new("No checkpoint would ever finish", ""),
            Stage::Idle if app().focus.read().is_none() => Answer::new(
                "There is no job to checkpoint",
                "No strategy trains in this scenario. Plan says why.",
            ),
            _ => Answer::new("Simulating the protocol…", ""),
        };
    };
    let (best, given) = (curves.best_interval(), curves.given());
    let system = &best.parameters;
    let in_steps = steps(system.interval)
        .map(|steps| format!(", or every {}", counted(steps, "step")))
        .unwrap_or_default();
    let scenarios = Input::Checkpoint.show(given.parameters.interval.seconds());
    let detail = match given.effective() {
        None => format!("At the scenario's {scenarios}, no checkpoint is ever finished."),
        Some(_) if given == best => "The scenario's interval is the best of those tried.".into(),
        Some(_) => format!(
            "At the scenario's {}, {} of the time is useful work.",
            scenarios,
            percent(given.useful.mean())
        ),
    };
    let answer = Answer::new(
        format!("Save every {}{in_steps}", TimeUnit::Minute.show(system.interval, 2)),
        detail,
    )
    .figure(percent(best.useful.mean()), "of the job's time is useful work")
    .figure(
        system.system_rate().interval().to_string(),
        format!("between failures of {} nodes", whole(system.nodes)),
    );
    match best.effective() {
        Some(times) => answer
            .figure(times.save_time.to_string(), "Effective save time")
            .figure(times.restart_time.to_string(), "Effective restart time"),
        None => answer,
    }
}

fn chart(curves: &Curves) -> Option<Chart> {
    let (points, system) = (curves.by_interval(), &curves.given().parameters);
    let at = |point: &Point| (minutes(point.parameters.interval), point.useful.mean());
    let scale = Scale::logarithmic(at(points.first()?).0, at(points.last()?).0);
    let closed_form = |step: u32| {
        let interval = scale.value(f64::from(step) / 60.0);
        (interval, system.with_interval(TimeUnit::Minute.times(interval)).closed_form_share())
    };
    let line: Vec<_> = (0..=60).map(closed_form).collect();
    let levels: Vec<f64> =
        line.iter().copied().chain(points.iter().map(at)).map(|(_, share)| share).collect();

    let best = at(curves.best_interval());
    let mut marks = vec![Mark::Dashed(Ink::Muted, line), Mark::Note(best, "Best".into())];
    marks.extend(
        points
            .iter()
            .map(|point| Mark::Interval(Ink::Accent, at(point), point.useful.half_width())),
    );
    let (form, rate) = (system.closed_form(), system.system_rate());
    for (name, interval) in [("Young", form.young_period(rate)), ("Daly", form.daly_period(rate))] {
        marks.extend((0.0..=1.0).contains(&scale.position(minutes(interval))).then(|| {
            Mark::Upright(
                minutes(interval),
                format!("{name}: {}", TimeUnit::Minute.show(interval, 3)),
            )
        }));
    }
    marks.push(Mark::Dot(Ink::Accent, best));
    let chart = Chart::plot(
        Ruler::new("Interval, minutes", scale, Labels::Numbers),
        Ruler::around("Useful work", &levels, Labels::Percent),
        marks,
    );
    Some(chart.with_legend(&[
        (Ink::Accent, "Simulation, with its 95% interval"),
        (Ink::Paper, "- - Closed form, with no waits, skips or I/O failures"),
    ]))
}

pub(super) fn card(curves: Background<Curves>) -> AnyView {
    let app = app();
    let table = move || {
        let columns =
            ["Interval, minutes", "Useful work", "95% half-width", "Closed form", "Steps"];
        let mut table = Table::new(&columns[..4 + usize::from(steps(Time::ZERO).is_some())]);
        for Point { parameters, useful, .. } in
            curves.get().iter().flat_map(|curves| curves.by_interval())
        {
            let interval =
                Cell::number(minutes(parameters.interval), |minutes| significant(minutes, 3));
            let mut cells = vec![
                interval,
                fine_share(useful.mean()),
                fine_share(useful.half_width()),
                fine_share(parameters.closed_form_share()),
            ];
            cells.extend(steps(parameters.interval).map(count));
            table.add(cells);
        }
        table
    };
    let carry = move || {
        if let Some(times) = curves.get().and_then(|curves| curves.best_interval().effective()) {
            let values = [
                (Input::Checkpoint, times.period),
                (Input::Save, times.save_time),
                (Input::Restart, times.restart_time),
            ];
            app.apply(&values.map(|(input, time)| (input, input.tidy(time.seconds(), 3))));
        }
    };
    let carried =
        || "Carries the best period, with its effective save and restart times, into Plan.".into();
    Card::new("How often should we save?")
        .chart(260.0, move || chart(&*curves.get()?))
        .with(group("row", [primary_button("Use in scenario", carry), hint(carried)]))
        .table(table)
        .view()
}
