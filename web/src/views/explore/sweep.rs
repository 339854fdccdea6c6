//! Sweeps of one input: the chart, and the range in which today's choice stays best.

use leptos::prelude::*;
use sparewise_core::explore::{Contest, Crossover, Effects, Sweep};
use sparewise_core::export::Cell;
use sparewise_core::math::Scale;
use sparewise_core::scenario::{Inputs, Strategy};

use super::{Field, axes};
use crate::charts::{Chart, Ink, Labels, Mark, Point, Ruler};
use crate::state::Background;
use crate::views::shared::{count, described};
use crate::widgets::{Answer, Card, Table, hint};

/// A finished sweep, with the strategies that it compares and the input's value at the time.
struct Swept {
    sweep: Sweep,
    strategies: Vec<Strategy>,
    current: f64,
}

impl Swept {
    fn start(Field { app, strategies, axes, .. }: Field, which: usize) -> Background<Self> {
        Background::new(move || {
            let (axis, strategies) = (axes.read()[which], strategies.get());
            let current = app.planned.read().value(axis.input());
            let sweep = Sweep::new(
                Contest::new(&app.planned.read(), &strategies, Effects::ALL),
                axis,
                current,
            );
            let result = move |sweep: &mut Sweep, done: bool| {
                done.then(|| Self { sweep: sweep.clone(), strategies: strategies.clone(), current })
            };
            Some(Ok((sweep, result)))
        })
    }

    fn show(&self, value: f64) -> String {
        let input = self.sweep.axis.input();
        input.show(input.tidy(value, 3))
    }

    fn name(&self, index: Option<usize>) -> String {
        index.map_or_else(|| "nothing".into(), |index| self.strategies[index].name())
    }

    /// The range in which the scenario's winner stays, such as "time to repair from 15 min to 38 h",
    /// and sentences on who leads beyond it. `None` if the scenario is off the axis.
    fn stable_range(&self) -> Option<(String, String)> {
        let (axis, (below, above)) = (self.sweep.axis, self.sweep.around(self.current));
        let (low, high) = axis.scale().ends();
        let end = |crossover: Option<&Crossover>, end: f64| {
            self.show(crossover.map_or(end, |crossover| crossover.value))
        };
        let (initial, rest) = axis.input().spec().label.split_at(1);
        let range = format!(
            "{}{rest} from {} to {}",
            initial.to_ascii_lowercase(),
            end(below, low),
            end(above, high)
        );
        let beyond =
            match (below.map(|at| self.name(at.below)), above.map(|at| self.name(at.above))) {
                (None, None) => "That is the whole axis.".into(),
                (Some(lower), None) => format!("Below that, {lower} leads."),
                (None, Some(higher)) => format!("Above that, {higher} leads."),
                (Some(lower), Some(higher)) => {
                    format!("Below that, {lower} leads; above it, {higher}.")
                }
            };
        axis.contains(self.current).then_some((range, beyond))
    }
}

/// The answer of the view: how far each of the map's inputs can move before the choice changes.
pub(super) fn stability(field: Field) -> impl Fn() -> Answer + Send + Sync + 'static {
    let sweeps = [1, 0].map(|which| Swept::start(field, which));
    move || {
        let Some(best) = field.app.plan.read().best().map(|(best, _)| Strategy::from(best)) else {
            return Answer::new(
                "No strategy trains in this scenario",
                "The map shows where one would.",
            );
        };
        let meaning = format!("{} means {}.", best.name(), described(&best));
        let mut ranges = sweeps.iter().filter_map(|swept| swept.get()?.stable_range());
        let Some((range, beyond)) = ranges.next() else {
            return Answer::new(format!("{} is best for your scenario", best.name()), meaning);
        };
        let other = ranges
            .next()
            .map(|(range, beyond)| format!(" It also stays best for {range}. {beyond}"))
            .unwrap_or_default();
        let switched = if field.effects.get() == Effects::ALL {
            ""
        } else {
            " These ranges count every effect; the map leaves some out."
        };
        Answer::new(
            format!("{} stays best for {range}", best.name()),
            format!("{beyond}{other} {meaning}{switched}"),
        )
    }
}

pub(super) fn card(field: Field) -> AnyView {
    let swept = Swept::start(field, 2);
    let chart = move || {
        let swept = swept.get()?;
        let Swept { sweep, strategies, current } = &*swept;
        let line = |index: usize| {
            sweep
                .points
                .iter()
                .map(|(value, goodputs)| (*value, goodputs[index]))
                .collect::<Vec<Point>>()
        };
        let mut marks: Vec<Mark> = (0..strategies.len())
            .map(|index| Mark::Line(Ink::Strategy(index), line(index)))
            .collect();
        marks.extend(
            sweep.axis.contains(*current).then(|| Mark::Upright(*current, "Your scenario".into())),
        );
        for crossover in &sweep.crossovers {
            let point = (crossover.value, crossover.goodput);
            marks.extend([
                Mark::Ring(Ink::Text, point),
                Mark::Note(point, swept.show(crossover.value)),
            ]);
        }
        let goodputs: Vec<f64> =
            sweep.points.iter().flat_map(|(_, goodputs)| goodputs.iter().copied()).collect();
        let mut y = Ruler::around("Goodput, GPUs", &goodputs, Labels::Numbers);
        y.scale = Scale::linear(y.scale.ends().0, y.scale.ends().1.max(1.0));
        let legend = strategies
            .iter()
            .enumerate()
            .map(|(index, strategy)| (Ink::Strategy(index), strategy.name()))
            .collect();
        Some(Chart { legend, ..Chart::plot(Ruler::of(sweep.axis), y, marks) })
    };
    let crossovers = move || {
        let Some(swept) = swept.get() else { return String::new() };
        let change = |crossover: &Crossover| {
            format!("to {} at {}", swept.name(crossover.above), swept.show(crossover.value))
        };
        match &swept.sweep.crossovers[..] {
            [] => "The lead never changes in this range.".into(),
            all @ [first, ..] => format!(
                "The lead passes from {} {}.",
                swept.name(first.below),
                all.iter().map(change).collect::<Vec<_>>().join(", ")
            ),
        }
    };
    let table = move || {
        let Some(swept) = swept.get() else { return Table::default() };
        let mut table = Table::new(&[swept.sweep.axis.input().spec().label]);
        table.sheet.columns.extend(
            swept.strategies.iter().map(|strategy| format!("Goodput of {}", strategy.name())),
        );
        for (value, goodputs) in swept.sweep.points.iter().step_by(4) {
            table.add(
                [Cell::text(swept.show(*value))]
                    .into_iter()
                    .chain(goodputs.iter().copied().map(count))
                    .collect::<Vec<_>>(),
            );
        }
        table
    };
    Card::new("Goodput along one input")
        .with(axes::controls(field, 2))
        .chart(300.0, chart)
        .with(hint(crossovers))
        .table(table)
        .view()
}
