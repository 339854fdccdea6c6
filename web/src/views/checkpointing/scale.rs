//! How far does it scale?

use leptos::prelude::*;
use sparewise_core::math::Scale;
use sparewise_core::protocol::{Curves, Parameters, Trial};
use sparewise_core::units::format::{round, whole};

use crate::charts::{Chart, Ink, Labels, Mark, Ruler};
use crate::state::{Background, use_app};
use crate::views::shared::{count, fine_share};
use crate::widgets::{Card, CardChart, CardTable, Hint, ResultTable};

fn at(point: &Trial) -> (f64, f64) {
    (point.parameters.nodes.into(), point.useful_nodes())
}

fn about(point: &Trial, unit: &str) -> String {
    format!("about {} {unit}s", whole(round(at(point).0, 2)))
}

#[component]
pub(super) fn ScaleCard(curves: Background<Parameters, Curves>) -> impl IntoView {
    let app = use_app();
    let unit = move || app.words.get().tray.word();
    view! {
        <Card title="How far does it scale?" work=curves.control>
            <Hint text=move || curves.latest().map(|curves| verdict(&curves.value, unit())).unwrap_or_default() />
            <CardChart height=240.0 chart=move || chart(&curves.latest()?.value, unit()) />
            <CardTable folded=true table=move || curves.latest().map(|curves| table(&curves.value, unit())).unwrap_or_default() />
        </Card>
    }
}

fn verdict(curves: &Curves, unit: &str) -> String {
    match curves.peak() {
        Some(peak) => format!(
            "Past {}, more {unit}s do less work in all, at the scenario's period.",
            about(peak, unit)
        ),
        None => format!("More {unit}s do more work at every size that was tried."),
    }
}

fn chart(curves: &Curves, unit: &str) -> Option<Chart> {
    let line: Vec<_> = curves.by_size().iter().map(at).collect();
    let x = Ruler::new(
        &format!("Size, in {unit}s"),
        Scale::logarithmic(line.first()?.0, line.last()?.0),
        Labels::Counts,
    );
    let top = line.iter().map(|&(_, useful)| useful).fold(0.0, f64::max) * 1.2;
    let mut marks =
        vec![Mark::Line(Ink::Accent, line), Mark::Upright(at(curves.given()).0, "Your job".into())];
    marks.extend(curves.peak().into_iter().flat_map(|peak| {
        [
            Mark::Dot(Ink::Accent, at(peak)),
            Mark::Note(at(peak), format!("Peak at {}", about(peak, unit))),
        ]
    }));
    Some(
        Chart::plot(
            x,
            Ruler::new(&format!("Training, in {unit}s"), Scale::linear(0.0, top), Labels::Numbers),
            marks,
        )
        .with_legend(&[(Ink::Accent, "Simulation")]),
    )
}

fn table(curves: &Curves, unit: &str) -> ResultTable {
    let mut table = ResultTable::new(&[
        &format!("Size, in {unit}s"),
        &format!("Training, in {unit}s"),
        "Useful share",
    ]);
    for point in curves.by_size() {
        table.add([
            count(point.parameters.nodes),
            count(point.useful_nodes()),
            fine_share(point.useful.mean()),
        ]);
    }
    table
}
