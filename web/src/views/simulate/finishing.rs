//! How much the finishing time of a job varies.

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::input::Input;
use sparewise_core::math::Scale;
use sparewise_core::simulation::Finishing;
use sparewise_core::task::Status;
use sparewise_core::units::TimeUnit;
use sparewise_core::units::format::percent;
use sparewise_core::wording::gains_note;

use super::request::OneStrategy;
use crate::charts::{Chart, Ink, Labels, Mark, Point, Ruler};
use crate::state::{Answer, Background, Stage, use_app};
use crate::views::shared::{days, share};
use crate::widgets::{
    Card, CardChart, CardTable, Field, Headline, Hint, Progress, ResultTable, Verdict,
};

/// The job that is simulated until the user gives a length.
const USUAL_JOB: Time = TimeUnit::Day.times(30.0);
/// Over ranges, the chart's frame holds so many of the percentiles.
const FRAMED: usize = 96;

#[derive(PartialEq)]
struct Request {
    strategy: OneStrategy,
    ideal: Time,
    deadline: Option<Time>,
}

impl Request {
    /// The time within which the formula has the job finish in so many cases of a hundred.
    fn by_formula(&self, percentile: usize) -> Time {
        let goodput = self.strategy.focus.spread.goodput_reached(percentile as f64 / 100.0);
        self.ideal * (self.strategy.simulated.cluster.hardware.total_gpus() / goodput)
    }
}

struct Spread {
    /// The finishing time at each percentile, from 0 to 100.
    percentiles: Vec<Time>,
    /// The chance of meeting the deadline, if there is one.
    in_time: Option<f64>,
}

impl Spread {
    fn of(request: &Request, runs: &Finishing) -> Self {
        Self {
            percentiles: (0..=100)
                .map(|percentile| runs.quantile(f64::from(percentile) / 100.0))
                .collect(),
            in_time: request.deadline.map(|deadline| runs.chance_by(deadline)),
        }
    }
}

/// The card of the finishing date, under that as the answer while it `leads` the view.
#[component]
pub(super) fn FinishingSection(leads: Memo<bool>) -> impl IntoView {
    let app = use_app();
    let request = move || {
        let project = app.project();
        let ideal = project.job_length.unwrap_or(USUAL_JOB);
        Some(Request { strategy: OneStrategy::new(app)?, ideal, deadline: project.deadline })
    };
    let spread = Background::new(
        request,
        |Request { strategy, ideal, .. }| {
            Finishing::new(strategy.cases()?, &strategy.focus.report, *ideal)
        },
        |request, runs, status| (status == Status::Done).then(|| Spread::of(request, runs)),
    );
    let verdict = move || match (spread.latest(), spread.control.stage()) {
        (_, Stage::Refused(_)) => Verdict::new("This job cannot be simulated", ""),
        (Some(spread), _) => Verdict::new(finish(&spread), grounds(&spread)),
        (None, _) => Verdict::new(spread.control.waiting("Running the job many times"), ""),
    };
    let in_card = move || spread.latest().filter(|_| !leads.get()).map(|_| verdict().sentence());
    view! {
        <Show when=move || leads.get()><Headline verdict stale=move || spread.control.is_stale() /></Show>
        <Card title="When would the job finish?" work=spread.control>
            <Hint text=move || in_card().unwrap_or_default() />
            <div class="fields">
                <Field input=Input::JobLength />
                <Field input=Input::Deadline />
            </div>
            <Progress label="Runs of the job" work=spread.control />
            <CardChart height=220.0 chart=move || spread.latest().map(|spread| chart(&spread)) />
            <CardTable folded=true table=move || spread.latest().map(|spread| table(&spread)).unwrap_or_default() />
        </Card>
    }
}

/// When half of the runs have finished, and nine in ten.
fn finish(Answer { request, value: spread }: &Answer<Request, Spread>) -> String {
    let ideal = request.ideal;
    match [50, 90].map(|percentile| spread.percentiles[percentile]) {
        [Time::NEVER, _] => format!("A job of {ideal} would most likely never finish"),
        [half, Time::NEVER] => {
            format!("A job of {ideal} takes about {half}, and some runs never finish")
        }
        [half, most] => {
            format!("A job of {ideal} takes about {half}, and at most {most} in nine runs of ten")
        }
    }
}

/// The chance of meeting the deadline, and what the runs rest on.
fn grounds(Answer { request, value: spread }: &Answer<Request, Spread>) -> String {
    let deadline = request.deadline.zip(spread.in_time).map(|(deadline, chance)| {
        format!("The chance of finishing within {deadline} is {}. ", percent(chance))
    });
    let [half, most] = [50, 90].map(|percentile| request.by_formula(percentile));
    let formula = if request.strategy.simulated.cluster.has_ranges() {
        format!(
            "Each run draws its inputs from your ranges. The formula, which leaves out luck, gives {half} and {most}."
        )
    } else {
        format!("The formula gives {half}.")
    };
    format!(
        "{}That is for {}. {} {}",
        deadline.unwrap_or_default(),
        request.strategy.name(),
        formula,
        gains_note(&request.strategy.focus.report).unwrap_or_default()
    )
}

fn chart(Answer { request, value: Spread { percentiles, .. } }: &Answer<Request, Spread>) -> Chart {
    let focus = &request.strategy.focus;
    let ink = Ink::Strategy(focus.index);
    let point = |percentile: usize| {
        (TimeUnit::Day.count(percentiles[percentile]), percentile as f64 / 100.0)
    };
    let line: Vec<Point> = (0..=100).map(point).filter(|(days, _)| days.is_finite()).collect();
    let formula = (0..=100).map(|percentile| {
        (TimeUnit::Day.count(request.by_formula(percentile)), percentile as f64 / 100.0)
    });
    // The few worst cases of the ranges take many times as long, and may leave the frame.
    let framed = if request.strategy.simulated.cluster.has_ranges() { FRAMED } else { line.len() };
    let x = Ruler::around(
        "Days to finish",
        &line.iter().take(framed).map(|&(days, _)| days).collect::<Vec<_>>(),
        Labels::Numbers,
    );
    let mut marks = vec![
        Mark::Dashed(Ink::Text, formula.filter(|(days, _)| *days < 1e6).collect()),
        Mark::Line(ink, line),
    ];
    for (percentile, name) in [(50, "Median"), (90, "P90")] {
        if percentiles[percentile] < Time::NEVER {
            let note = format!("{name}: {}", percentiles[percentile]);
            marks.extend([Mark::Dot(ink, point(percentile)), Mark::Note(point(percentile), note)]);
        }
    }
    let deadline = request.deadline.map(|deadline| TimeUnit::Day.count(deadline));
    let visible = deadline.filter(|&days| (0.0..=1.0).contains(&x.scale.position(days)));
    marks.extend(visible.map(|days| Mark::Upright(days, "Deadline".into())));
    let y = Ruler::new("Runs that have finished", Scale::linear(0.0, 1.0), Labels::Percent);
    Chart::plot(x, y, marks).with_legend(&[(ink, "Simulation"), (Ink::Paper, "- - Formula")])
}

fn table(Answer { request, value: spread }: &Answer<Request, Spread>) -> ResultTable {
    let mut table = ResultTable::new(&["Runs that have finished", "Days", "Days by formula"]);
    for (percentile, &time) in spread.percentiles.iter().enumerate().step_by(5) {
        table.add([
            share(percentile as f64 / 100.0),
            days(time),
            days(request.by_formula(percentile)),
        ]);
    }
    table
}
