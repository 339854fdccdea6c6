//! For the chosen strategy: CETT against spare blocks.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::math::Scale;
use sparewise_core::plan::spares::{self, SpareCurve};
use sparewise_core::units::format::{counted, percent};

use crate::charts::{Chart, Ink, Labels, Mark, Point, Ruler};
use crate::state::{Focus, use_app};
use crate::views::shared::{count, fine_share};
use crate::widgets::{Card, CardChart, CardTable, ResultTable};

#[component]
pub(super) fn SparesCard() -> impl IntoView {
    let app = use_app();
    let curve = Memo::new(move |_| {
        let curve =
            |focus: &Focus| spares::curve(&app.cluster.read(), &focus.strategy, &focus.performance);
        app.focus.read().as_ref().map(curve).unwrap_or_default()
    });
    view! {
        <Card title="How many spare blocks?">
            <CardChart height=210.0 chart=move || chart(&app.focus.get()?, &curve.read()) />
            <CardTable folded=true table=move || table(&curve.read()) />
        </Card>
    }
}

fn chart(focus: &Focus, curve: &SpareCurve) -> Option<Chart> {
    let (ink, reserved, cett) =
        (Ink::Strategy(focus.index), focus.performance.reserved_blocks, focus.performance.cett);
    let point = |&(spares, cett): &(u32, f64)| (f64::from(spares), cett);
    let line: Vec<Point> = curve.unconstrained.iter().map(point).collect();
    let peak = line.iter().fold(cett, |peak, &(_, cett)| cett.max(peak));
    let x = Ruler::new(
        "Spare blocks per zone",
        Scale::linear(line.first()?.0, line.last()?.0),
        Labels::Counts,
    );
    // The top of the curve is what matters; the cliff on its left may leave the frame.
    let floor = (peak * 0.88).min(cett * 0.96).min(line.last()?.1 * 0.98);
    let y = Ruler::new("CETT", Scale::linear(floor, peak * 1.025), Labels::Percent);

    let mut marks = vec![Mark::Line(ink, line)];
    marks.extend(curve.allowed.iter().map(|allowed| Mark::Ring(Ink::Text, point(allowed))));
    let chosen = point(&(reserved, cett));
    marks.extend([
        Mark::Dot(ink, chosen),
        Mark::Note(chosen, format!("{}, {}", counted(reserved, "spare block"), percent(cett))),
    ]);
    let name = focus.strategy.name();
    let mut legend = vec![(ink, name.as_str())];
    legend
        .extend(curve.allowed.first().map(|_| (Ink::Paper, "○ ● Counts that leave whole groups")));
    Some(Chart::plot(x, y, marks).with_legend(&legend))
}

fn table(curve: &SpareCurve) -> ResultTable {
    let mut table = ResultTable::new(&[
        "Spare blocks per zone",
        "CETT with no placement",
        "CETT with whole groups",
    ]);
    for &(spares, cett) in &curve.unconstrained {
        let allowed = curve.allowed.iter().find(|&&(allowed, _)| allowed == spares);
        table.add([
            count(spares),
            fine_share(cett),
            allowed.map_or_else(Cell::default, |&(_, cett)| fine_share(cett)),
        ]);
    }
    table
}
