//! The share of time that trains, against the period.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::export::Cell;
use sparewise_core::input::{Input, Value};
use sparewise_core::math::Scale;
use sparewise_core::protocol::{Curves, Parameters, Trial};
use sparewise_core::scenario::Period;
use sparewise_core::units::format::significant;
use sparewise_core::wording::saving_period;

use crate::charts::{Chart, Ink, Labels, Mark, Point, Ruler};
use crate::state::{Background, use_app};
use crate::views::shared::fine_share;
use crate::widgets::{ApplyButton, Card, CardChart, CardTable, Hint, ResultTable};

/// The axis reaches past the outer periods by this factor, so that their error bars lie within it.
const MARGIN: f64 = 1.1;

#[component]
pub(super) fn IntervalCard(curves: Background<Parameters, Curves>) -> impl IntoView {
    let app = use_app();
    let changes = Memo::new(move |_| {
        curves.latest().map(|curves| carried(&curves.value)).unwrap_or_default()
    });
    let about = move || {
        let change = |&(input, value): &(Input, Value)| {
            format!(
                "{} from {} to {}",
                input.spec().label,
                input.show(app.value(input)),
                input.show(value)
            )
        };
        format!("Changes {}.", changes.read().iter().map(change).collect::<Vec<_>>().join(", "))
    };
    let table = move || {
        let step_time = app.document.read().scenario.protocol().step_time;
        curves.latest().map(|curves| table(&curves.value, step_time)).unwrap_or_default()
    };
    view! {
        <Card title="How often should we save?" work=curves.control>
            <CardChart height=260.0 chart=move || chart(&curves.latest()?.value) />
            <Show when=move || !changes.read().is_empty()>
                <div class="row">
                    <ApplyButton class="primary" on_press=move || app.apply(&changes.get_untracked()) />
                    <Hint text=about />
                </div>
            </Show>
            <CardTable folded=true table />
        </Card>
    }
}

/// What "Use in scenario" sets: a better period, and those times that were derived. Never one that was given.
fn carried(curves: &Curves) -> Vec<(Input, Value)> {
    let advice = curves.recommendation();
    let (system, Some(times)) = (&advice.trial.parameters, advice.trial.effective()) else {
        return Vec::new();
    };
    let period = match system.planned_best {
        Some(_) => (Input::Checkpoint, Period::Best.into()),
        None => Input::Checkpoint.near(times.period, 3),
    };
    let changes = [
        (!advice.is_given || system.given.save.is_none()).then_some(period),
        system.given.save.is_none().then(|| Input::Save.near(times.save_time, 3)),
        system.given.restart.is_none().then(|| Input::Restart.near(times.restart_time, 3)),
    ];
    changes.into_iter().flatten().collect()
}

fn chart(curves: &Curves) -> Option<Chart> {
    let trials = curves.by_interval();
    let system = &curves.given().parameters;
    let at = |trial: &Trial| (trial.parameters.interval.seconds(), trial.useful.mean());
    let scale = Scale::logarithmic(at(trials.first()?).0 / MARGIN, at(trials.last()?).0 * MARGIN);
    let closed_form = |step: u32| {
        let seconds = scale.value(f64::from(step) / 60.0);
        (seconds, system.with_interval(Time::from_seconds(seconds)).closed_form_share())
    };
    let line: Vec<Point> = (0..=60).map(closed_form).collect();
    let bar =
        |trial: &Trial| [-1.0, 1.0].map(|side| at(trial).1 + side * trial.useful.half_width());
    let ends = trials.iter().flat_map(bar).filter(|share| share.is_finite());
    let levels: Vec<f64> = line.iter().map(|&(_, share)| share).chain(ends).collect();

    let advised = at(curves.recommendation().trial);
    let mut marks = vec![Mark::Dashed(Ink::Muted, line), Mark::Note(advised, "Recommended".into())];
    marks.extend(
        trials
            .iter()
            .map(|trial| Mark::Interval(Ink::Accent, at(trial), trial.useful.half_width())),
    );
    // Where Plan has the exact best, its approximations would only be more periods to choose from.
    if system.planned_best.is_none() {
        let form = system.closed_form();
        let rate = system.system_rate();
        let rules = [("Young", form.young_period(rate)), ("Daly", form.daly_period(rate))];
        let visible = rules
            .into_iter()
            .filter(|(_, period)| (0.0..=1.0).contains(&scale.position(period.seconds())));
        marks
            .extend(visible.map(|(name, period)| {
                Mark::Upright(period.seconds(), format!("{name}: {period}"))
            }));
    }
    marks.push(Mark::Dot(Ink::Accent, advised));
    let x = Ruler::new("Checkpoint period", scale, Labels::Times);
    let y = Ruler::around("Time that trains", &levels, Labels::Percent);
    Some(Chart::plot(x, y, marks).with_legend(&[
        (Ink::Accent, "Simulation, with its 95% interval"),
        (Ink::Paper, "- - Formula"),
    ]))
}

fn table(curves: &Curves, step_time: Option<Time>) -> ResultTable {
    let mut columns = vec!["Period, seconds", "Training", "95% half-width", "Formula"];
    columns.extend(step_time.map(|_| "Steps"));
    let mut table = ResultTable::new(&columns);
    for Trial { parameters, useful, .. } in curves.by_interval() {
        let mut cells = vec![
            Cell::number(parameters.interval.seconds(), |seconds| significant(seconds, 3)),
            fine_share(useful.mean()),
            fine_share(useful.half_width()),
            fine_share(parameters.closed_form_share()),
        ];
        cells.extend(step_time.map(|_| Cell::text(saving_period(parameters.interval, step_time))));
        table.add(cells);
    }
    table
}
