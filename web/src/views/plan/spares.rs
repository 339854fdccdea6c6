//! For the chosen strategy: CETT against spare blocks.

use leptos::prelude::*;
use sparewise_core::export::Cell;
use sparewise_core::math::Scale;
use sparewise_core::plan::spares::{self, SpareCurve};
use sparewise_core::units::format::percent;
use sparewise_core::wording::{Noun, Words};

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
    let noun = move || {
        app.focus
            .read()
            .as_ref()
            .map_or(Noun::Block, |focus| app.words.get().block(&focus.strategy))
    };
    view! {
        <Card title=move || format!("How many spare {}s?", noun().word())>
            <CardChart height=210.0 chart=move || chart(app.words.get(), &app.focus.get()?, &curve.read()) />
            <CardTable folded=true table=move || table(&app.words.get().spares_heading(noun()), &curve.read()) />
        </Card>
    }
}

fn chart(words: Words, focus: &Focus, curve: &SpareCurve) -> Option<Chart> {
    let (ink, reserved, cett) =
        (Ink::Strategy(focus.index), focus.performance.reserved_blocks, focus.performance.cett);
    let noun = words.block(&focus.strategy);
    let point = |&(spares, cett): &(u32, f64)| (f64::from(spares), cett);
    let line: Vec<Point> = curve.unconstrained.iter().map(point).collect();
    let peak = line.iter().fold(cett, |peak, &(_, cett)| cett.max(peak));
    let x = Ruler::new(
        &words.spares_heading(noun),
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
        Mark::Note(chosen, format!("{}, {}", noun.spare(reserved), percent(cett))),
    ]);
    let name = words.name(&focus.strategy);
    let mut legend = vec![(ink, name.as_str())];
    legend
        .extend(curve.allowed.first().map(|_| (Ink::Paper, "○ ● Counts that leave whole groups")));
    Some(Chart::plot(x, y, marks).with_legend(&legend))
}

fn table(spares_heading: &str, curve: &SpareCurve) -> ResultTable {
    let has_groups = !curve.allowed.is_empty();
    let columns: &[&str] =
        if has_groups { &["CETT with no placement", "CETT with whole groups"] } else { &["CETT"] };
    let mut table = ResultTable::new(&[&[spares_heading], columns].concat());
    for &(spares, cett) in &curve.unconstrained {
        let allowed = curve.allowed.iter().find(|&&(allowed, _)| allowed == spares);
        let mut cells = vec![count(spares), fine_share(cett)];
        cells.extend(
            has_groups.then(|| allowed.map_or_else(Cell::default, |&(_, cett)| fine_share(cett))),
        );
        table.add(cells);
    }
    table
}
