//! How often should we save?

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::math::Scale;
use sparewise_core::protocol::{Curves, Parameters, Trial};
use sparewise_core::units::TimeUnit;
use sparewise_core::units::format::{counted, percent, significant, whole};

use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::{App, Background, Stage, use_app};
use crate::views::shared::{count, fine_share};
use crate::widgets::{
    ApplyButton, Card, CardChart, CardTable, Headline, Hint, ResultTable, Verdict,
};

#[component]
pub(super) fn IntervalHeadline(curves: Background<Parameters, Curves>) -> impl IntoView {
    let (app, work) = (use_app(), curves.control);
    let is_cancelled = move || work.stage() == Stage::Cancelled && curves.finished().is_none();
    let verdict = move || match (curves.latest(), work.stage()) {
        _ if is_cancelled() => Verdict::new(
            "The simulation was cancelled",
            "It stopped before it found the best interval.",
        ),
        (Some(curves), _) => verdict(&curves.value, step_time(app)),
        (None, Stage::Refused(_)) => Verdict::new("No checkpoint would ever finish", ""),
        (None, _) if app.focus.read().is_none() => Verdict::new(
            "There is no job to checkpoint",
            "No strategy trains in this scenario. Plan says why.",
        ),
        (None, _) => Verdict::new("Simulating the protocol…", ""),
    };
    view! { <Headline verdict stale=move || work.is_stale() && !is_cancelled() /> }
}

#[component]
pub(super) fn IntervalCard(curves: Background<Parameters, Curves>) -> impl IntoView {
    let app = use_app();
    let carry = move || {
        if let Some(times) =
            curves.finished().and_then(|curves| curves.value.best_interval().effective())
        {
            app.apply(&[
                Input::Checkpoint.near(times.period, 3),
                Input::Save.near(times.save_time, 3),
                Input::Restart.near(times.restart_time, 3),
            ]);
        }
    };
    let table = move || {
        curves.latest().map(|curves| table(&curves.value, step_time(app))).unwrap_or_default()
    };
    view! {
        <Card title="How often should we save?" work=curves.control>
            <CardChart height=260.0 chart=move || chart(&curves.latest()?.value) />
            <div class="row">
                <ApplyButton class="primary" on_press=carry />
                <Hint text="Carries the best period, with its effective save and restart times, into Plan." />
            </div>
            <CardTable folded=true table />
        </Card>
    }
}

fn step_time(app: App) -> Option<Time> {
    app.document.read().scenario.protocol().step_time
}

fn steps(interval: Time, step_time: Time) -> u32 {
    (interval / step_time).round().max(1.0) as u32
}

fn minutes(time: Time) -> f64 {
    TimeUnit::Minute.count(time)
}

fn verdict(curves: &Curves, step_time: Option<Time>) -> Verdict {
    let (best, given) = (curves.best_interval(), curves.given());
    let system = &best.parameters;
    let in_steps = step_time
        .map(|step_time| {
            format!(", or every {}", counted(steps(system.interval, step_time), "step"))
        })
        .unwrap_or_default();
    let scenarios = Input::Checkpoint.show(given.parameters.interval);
    let detail = match given.effective() {
        None => format!("At the scenario's {scenarios}, no checkpoint is ever finished."),
        Some(_) if given == best => "The scenario's interval is the best of those tried.".into(),
        Some(_) => format!(
            "At the scenario's {}, {} of the time is useful work.",
            scenarios,
            percent(given.useful.mean())
        ),
    };
    let answer = Verdict::new(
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
    let at = |point: &Trial| (minutes(point.parameters.interval), point.useful.mean());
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

fn table(curves: &Curves, step_time: Option<Time>) -> ResultTable {
    let mut columns = vec!["Interval, minutes", "Useful work", "95% half-width", "Closed form"];
    columns.extend(step_time.map(|_| "Steps"));
    let mut table = ResultTable::new(&columns);
    for Trial { parameters, useful, .. } in curves.by_interval() {
        let mut cells = vec![
            Cell::number(minutes(parameters.interval), |minutes| significant(minutes, 3)),
            fine_share(useful.mean()),
            fine_share(useful.half_width()),
            fine_share(parameters.closed_form_share()),
        ];
        cells.extend(step_time.map(|step_time| count(steps(parameters.interval, step_time))));
        table.add(cells);
    }
    table
}
