//! A few cycles of the protocol, with a failure.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::math::Scale;
use sparewise_core::protocol::{Machine, Parameters, Phase, Span};

use super::palette::{self, LOST};
use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::views::shared::time;
use crate::widgets::{Card, CardChart, CardTable, Hint, ResultTable};

#[component]
pub(super) fn CyclesCard(system: Memo<Option<Parameters>>) -> impl IntoView {
    let spans =
        Memo::new(move |_| system.read().as_ref().map(Machine::timeline).unwrap_or_default());
    view! {
        <Card title="A few cycles, with a failure">
            <Hint text="At the scenario's period, with one node made to fail." />
            <CardChart height=90.0 chart=move || chart(&spans.read()) />
            <CardTable folded=true table=move || table(&spans.read()) />
        </Card>
    }
}

fn appearance(span: &Span) -> (Ink, &'static str) {
    if span.lost { LOST } else { palette::appearance(span.phase) }
}

fn chart(spans: &[Span]) -> Option<Chart> {
    let block = |span: &Span| {
        Mark::Block(appearance(span).0, (span.start.seconds(), 0.0), (span.end.seconds(), 0.6))
    };
    let mut marks: Vec<Mark> = spans.iter().map(block).collect();
    let failure = spans.iter().find(|span| span.phase == Phase::Detecting);
    marks
        .extend(failure.map(|span| Mark::Tag((span.start.seconds(), 0.85), "A node fails".into())));
    let mut legend: Vec<(Ink, &str)> = Vec::new();
    for entry in spans.iter().map(appearance) {
        legend.extend((!legend.contains(&entry)).then_some(entry));
    }
    let x = Ruler::new("", Scale::linear(0.0, spans.last()?.end.seconds()), Labels::Times);
    let y = Ruler::new("", Scale::linear(0.0, 1.0), Labels::None);
    Some(Chart::plot(x, y, marks).with_legend(&legend))
}

fn table(spans: &[Span]) -> ResultTable {
    let mut table = ResultTable::new(&["Phase", "From", "Lasts"]);
    for span in spans {
        table.add([Cell::text(appearance(span).1), time(span.start), time(span.end - span.start)]);
    }
    table
}
