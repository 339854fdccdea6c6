//! Where does the time go? By phase of the protocol, and over a few cycles.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::math::Scale;
use sparewise_core::protocol::{Curves, Machine, Parameters, Phase, Point, Span};

use crate::charts::{Chart, Drawing, Ink, Labels, Mark, Ruler};
use crate::state::Background;
use crate::views::shared::{fine_share, time};
use crate::widgets::{Card, Table, hint};

/// The colour of each phase: as in Plan's breakdown, where that has a like slice.
const INKS: [Ink; 8] = [
    Ink::Slice(0),
    Ink::Slice(5),
    Ink::Slice(7),
    Ink::Slice(3),
    Ink::Slice(8),
    Ink::Slice(6),
    Ink::Slice(1),
    Ink::Slice(4),
];
const LOST: (Ink, &str) = (Ink::Slice(2), "Lost work");

/// Each slice's colour, name and share, with lost work after useful work.
fn slices(point: &Point) -> Vec<(Ink, &'static str, f64)> {
    let (ledger, total) = (&point.ledger, point.ledger.total());
    let mut slices: Vec<_> = Phase::ALL
        .iter()
        .map(|&phase| (INKS[phase as usize], phase.label(), ledger.spent(phase) / total))
        .collect();
    slices.insert(1, (LOST.0, LOST.1, ledger.lost / total));
    slices
}

pub(super) fn card(curves: Background<Curves>) -> AnyView {
    let chart = move || {
        let curves = curves.get()?;
        let bar = |name: &str, point: &Point| {
            (
                format!("{name}: {}", Input::Checkpoint.show(point.parameters.interval.seconds())),
                slices(point).iter().map(|&(ink, _, share)| (ink, share)).collect(),
            )
        };
        let legend =
            slices(curves.given()).iter().map(|&(ink, name, _)| (ink, name.into())).collect();
        Some(Chart {
            drawing: Drawing::Bars(vec![
                bar("Now", curves.given()),
                bar("Best", curves.best_interval()),
            ]),
            legend,
        })
    };
    let table = move || {
        let mut table =
            Table::new(&["Phase", "At the scenario's interval", "At the best interval"]);
        if let Some(curves) = curves.get() {
            for ((_, name, given), (.., best)) in
                slices(curves.given()).into_iter().zip(slices(curves.best_interval()))
            {
                table.add([Cell::text(name), fine_share(given), fine_share(best)]);
            }
        }
        table
    };
    Card::new("Where does the time go?").chart(76.0, chart).table(table).view()
}

fn appearance(span: &Span) -> (Ink, &'static str) {
    if span.lost { LOST } else { (INKS[span.phase as usize], span.phase.label()) }
}

pub(super) fn timeline(system: Memo<Option<Parameters>>) -> AnyView {
    let spans =
        Memo::new(move |_| system.read().as_ref().map(Machine::timeline).unwrap_or_default());
    let chart = move || {
        let spans = spans.read();
        let mut marks: Vec<Mark> = spans
            .iter()
            .map(|span| {
                Mark::Block(
                    appearance(span).0,
                    (span.start.seconds(), 0.0),
                    (span.end.seconds(), 0.6),
                )
            })
            .collect();
        marks.extend(
            spans
                .iter()
                .find(|span| span.phase == Phase::Detecting)
                .map(|span| Mark::Tag((span.start.seconds(), 0.85), "A node fails".into())),
        );
        let mut legend: Vec<(Ink, &str)> = Vec::new();
        for entry in spans.iter().map(appearance) {
            legend.extend((!legend.contains(&entry)).then_some(entry));
        }
        let x = Ruler::new("", Scale::linear(0.0, spans.last()?.end.seconds()), Labels::Times);
        Some(
            Chart::plot(
                x,
                Ruler::new("", Scale::linear(0.0, 1.0), Labels::Names(Vec::new())),
                marks,
            )
            .with_legend(&legend),
        )
    };
    let table = move || {
        let mut table = Table::new(&["Phase", "From", "Lasts"]);
        spans.read().iter().for_each(|span| {
            table.add([
                Cell::text(appearance(span).1),
                time(span.start),
                time(span.end - span.start),
            ]);
        });
        table
    };
    Card::new("A few cycles, with a failure")
        .with(hint(|| "At the scenario's interval, with one node made to fail.".into()))
        .chart(90.0, chart)
        .table(table)
        .view()
}
