//! Every strategy's goodput along one input.

use leptos::prelude::*;
use sparewise_core::explore::{Crossover, Sample};
use sparewise_core::export::Cell;
use sparewise_core::math::{Range, Scale};

use super::axes::{AxisControls, AxisRole};
use super::exploration::Exploration;
use super::swept::{Swept, sweep};
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::Answer;
use crate::views::shared::count;
use crate::widgets::{Card, CardChart, CardTable, Hint, Progress, ResultTable};

/// The most rows of the table.
const ROWS: usize = 41;

#[component]
pub(super) fn SweepCard(exploration: Exploration) -> impl IntoView {
    let swept = sweep(exploration, AxisRole::Sweep, true.into());
    view! {
        <Card title="Goodput along one input" work=swept.control>
            <AxisControls role=AxisRole::Sweep />
            <CardChart height=300.0 chart=move || swept.latest().map(|swept| chart(&swept)) />
            <Hint text=move || swept.latest().map(|swept| crossovers(&swept)).unwrap_or_default() />
            <Progress label="Sweeping" work=swept.control />
            <CardTable folded=true table=move || swept.latest().map(|swept| table(&swept)).unwrap_or_default() />
        </Card>
    }
}

fn chart(Answer { request, value: sweep }: &Swept) -> Chart {
    let line = |index: usize| {
        Mark::Line(
            Ink::Strategy(index),
            sweep.samples.iter().map(|sample| (sample.value, sample.goodputs[index])).collect(),
        )
    };
    let mut marks: Vec<Mark> = (0..request.strategies.len()).map(line).collect();
    let planned = sweep.samples.iter().map(|sample| (sample.value, sample.planned));
    marks.push(Mark::Dashed(Ink::Text, planned.collect()));
    let range = request.axis.input().range_in(&request.cluster);
    let current = request.current.filter(|_| range.is_none());
    marks.extend(current.map(|current| Mark::Upright(current, "Your scenario".into())));
    let ends = range.into_iter().flat_map(Range::ends).zip(["Range from", "Range to"]);
    marks.extend(
        ends.filter(|&(end, _)| request.axis.contains(end))
            .map(|(end, name)| Mark::Upright(end, name.into())),
    );
    for crossover in &sweep.crossovers {
        let point = (crossover.value, crossover.goodput);
        marks.extend([
            Mark::Ring(Ink::Text, point),
            Mark::Note(point, request.show(crossover.value)),
        ]);
    }
    let goodputs: Vec<f64> =
        sweep.samples.iter().flat_map(|sample| sample.goodputs.iter().copied()).collect();
    let mut y = Ruler::around("Goodput, GPUs", &goodputs, Labels::Numbers);
    y.scale = Scale::linear(y.scale.ends().0, y.scale.ends().1.max(1.0));
    let legend = request
        .strategies
        .iter()
        .enumerate()
        .map(|(index, strategy)| (Ink::Strategy(index), request.words().name(strategy)));
    Chart {
        legend: legend
            .chain([(Ink::Paper, "- - Your plan, with its spares kept".into())])
            .collect(),
        ..Chart::plot(Ruler::of(request.axis, request.words()), y, marks)
    }
}

fn crossovers(Answer { request, value: sweep }: &Swept) -> String {
    if request.strategies.len() == 1 {
        return String::new();
    }
    let Some(first) = sweep.crossovers.first() else {
        return "The lead never changes in this range.".into();
    };
    let change =
        |at: &Crossover| format!("to {} at {}", request.name(at.above), request.show(at.value));
    let changes: Vec<String> = sweep.crossovers.iter().map(change).collect();
    let is_ranged = request.axis.input().range_in(&request.cluster).is_some();
    let passes =
        if is_ranged { "If it were known, the lead would pass" } else { "The lead passes" };
    format!("{passes} from {} {}.", request.name(first.below), changes.join(", "))
}

fn table(Answer { request, value: sweep }: &Swept) -> ResultTable {
    let mut table = ResultTable::new(&[&request.words().label(request.axis.input())]);
    table.sheet.columns.extend(
        request
            .strategies
            .iter()
            .map(|strategy| format!("Goodput of {}", request.words().name(strategy))),
    );
    table.sheet.columns.push("Goodput of your plan".into());
    for Sample { value, goodputs, planned, .. } in
        sweep.samples.iter().step_by(sweep.samples.len().div_ceil(ROWS))
    {
        let mut cells = vec![Cell::text(request.show(*value))];
        cells.extend(goodputs.iter().chain([planned]).copied().map(count));
        table.add(cells);
    }
    table
}
