//! How much the finishing time of a job varies.

use leptos::prelude::*;
use sparewise_core::input::Input;
use sparewise_core::math::Scale;
use sparewise_core::scenario::Inputs;
use sparewise_core::simulation::Finishing;
use sparewise_core::units::TimeUnit;
use sparewise_core::units::format::percent;
use sparewise_core::{Scenario, Time};

use crate::charts::{Chart, Ink, Labels, Mark, Point, Ruler};
use crate::state::{Background, Focus, app};
use crate::views::shared::{days, share};
use crate::widgets::{Card, Table, field, group, hint, progress};

/// The job that is simulated until the user gives a length.
const USUAL_JOB: Time = TimeUnit::Day.times(30.0);

struct Spread {
    focus: Focus,
    ideal: Time,
    /// The finishing time at each percentile, from 0 to 100.
    percentiles: Vec<Time>,
    deadline: Option<(Time, f64)>,
}

impl Spread {
    fn chart(&self) -> Chart {
        let ink = Ink::Strategy(self.focus.index);
        let point = |percentile: usize| {
            (TimeUnit::Day.count(self.percentiles[percentile]), percentile as f64 / 100.0)
        };
        let line: Vec<Point> = (0..=100).map(point).filter(|(days, _)| days.is_finite()).collect();
        let x = Ruler::around(
            "Days to finish",
            &line.iter().map(|&(days, _)| days).collect::<Vec<_>>(),
            Labels::Numbers,
        );
        let mut marks = vec![Mark::Line(ink, line)];
        for (percentile, name) in [(50, "Median"), (90, "P90")]
            .into_iter()
            .filter(|&(percentile, _)| point(percentile).0.is_finite())
        {
            marks.extend([
                Mark::Dot(ink, point(percentile)),
                Mark::Note(point(percentile), format!("{name}: {}", self.percentiles[percentile])),
            ]);
        }
        let deadline = self
            .deadline
            .map(|(deadline, _)| TimeUnit::Day.count(deadline))
            .filter(|&days| (0.0..=1.0).contains(&x.scale.position(days)));
        marks.extend(deadline.map(|days| Mark::Upright(days, "Deadline".into())));
        Chart::plot(
            x,
            Ruler::new("Runs that have finished", Scale::linear(0.0, 1.0), Labels::Percent),
            marks,
        )
        .with_legend(&[(ink, &self.focus.strategy.name())])
    }

    fn summary(&self) -> String {
        let (name, ideal) = (self.focus.strategy.name(), self.ideal);
        let by = |percentile: usize| match self.percentiles[percentile] {
            Time::NEVER => "were given up".into(),
            time => format!("finish within {}", TimeUnit::natural(time).show(time, 3)),
        };
        let deadline = self.deadline.map(|(deadline, chance)| {
            format!(" The chance of finishing within {deadline} is {}.", percent(chance))
        });
        format!(
            "With {name}, half of the runs of a job of {ideal} ideal length {}, and nine in ten {}.{}",
            by(50),
            by(90),
            deadline.unwrap_or_default()
        )
    }
}

pub(super) fn card(scenario: Memo<Scenario>) -> AnyView {
    let app = app();
    let ideal = Memo::new(move |_| {
        app.document.read().scenario.optional_time(Input::JobLength).unwrap_or(USUAL_JOB)
    });
    let deadline = Memo::new(move |_| app.document.read().scenario.optional_time(Input::Deadline));
    let spread = Background::new(move || {
        let ((focus, setup), ideal, deadline) =
            (super::chosen(scenario)?, ideal.get(), deadline.get());
        let runs = Finishing::new(&setup, &focus.report, ideal);
        let result = move |runs: &mut Finishing, done: bool| {
            done.then(|| Spread {
                focus: focus.clone(),
                ideal,
                percentiles: (0..=100)
                    .map(|percentile| runs.quantile(f64::from(percentile) / 100.0))
                    .collect(),
                deadline: deadline.map(|deadline| (deadline, runs.chance_by(deadline))),
            })
        };
        Some(runs.map(|runs| (runs, result)).map_err(|refusal| refusal.to_string()))
    });
    let table = move || {
        let mut table = Table::new(&["Runs that have finished", "Days"]);
        for (percentile, &time) in
            spread.get().iter().flat_map(|spread| spread.percentiles.iter().enumerate().step_by(5))
        {
            table.add([share(percentile as f64 / 100.0), days(time)]);
        }
        table
    };
    Card::new("When would the job finish?")
        .with(hint(move || spread.get().map(|spread| spread.summary()).unwrap_or_default()))
        .with(group("fields", [field(Input::JobLength), field(Input::Deadline)]))
        .with(progress("Runs of the job", spread.control))
        .chart(220.0, move || Some(spread.get()?.chart()))
        .table(table)
        .view()
}
