//! The decision map, alone or as the paper's four panels.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::document::Axis;
use sparewise_core::explore::{Contest, Effects, Map, Standing};
use sparewise_core::export::Cell;
use sparewise_core::input::Input;
use sparewise_core::math::ranking;
use sparewise_core::scenario::Editor;
use sparewise_core::units::format::{percent, whole};

use super::picture::{Colouring, Picture};
use super::{Field, axes};
use crate::charts::{Chart, Ink, Mark, Point, Ruler};
use crate::state::Background;
use crate::views::shared::{count, share, strategy_cell};
use crate::widgets::{
    Card, Probe, Table, field as control, fold, group, hint, nothing, problem, switch, when,
};

const PANELS: [&str; 4] = ["CETT alone", "With model gain", "And hardware gain", "And placement"];
const INSTRUCTIONS: &str =
    "Point at the map, or use the arrow keys, for the ranking there. Click to move the scenario.";
/// The points along each side of the map's table.
const TABLE_POINTS: u32 = 7;

/// The map, with its controls if it is shown in `full`.
pub(super) fn section(field: Field, full: bool) -> AnyView {
    let app = field.app;
    let is_single = move || app.value(Input::MapPanels) == 0.0;
    let maps = switch(
        move || usize::from(is_single()),
        move |single| match single {
            1 => {
                card(field, "Decision map", field.effects.into(), if full { 400.0 } else { 192.0 })
            }
            _ => group(
                "pair even",
                [0, 1, 2, 3]
                    .map(|panel| card(field, PANELS[panel], Effects::FIGURES[panel].into(), 240.0)),
            ),
        },
    );
    let clash = move || {
        let [x, y, _] = field.axes.get();
        if x.input() == y.input() {
            "Both axes of the map have the same input. Choose another for one of them.".into()
        } else {
            String::new()
        }
    };
    let controls = move || {
        let switches = || {
            group(
                "row",
                [Input::MapModelGain, Input::MapHardwareGain, Input::MapPlacement].map(control),
            )
        };
        let ranges = move || group("stack", [axes::controls(field, 0), axes::controls(field, 1)]);
        let toolbar = group(
            "toolbar",
            [control(Input::MapColour), control(Input::MapPanels), when(is_single, switches)],
        );
        group("stack", [toolbar, fold("Axes and ranges", false, String::new, ranges)])
    };
    group("stack", [problem(clash), maps, if full { controls() } else { nothing() }])
}

fn card(field: Field, title: &'static str, effects: Signal<Effects>, height: f64) -> AnyView {
    let (pane, picture) = (
        Pane { field, effects },
        paint(field, effects, if height > 300.0 { 512.0 } else { 320.0 }),
    );
    let position = RwSignal::new(None);
    let probe = Probe {
        position,
        home: Arc::new(move || pane.home()),
        pick: Arc::new(move |position| field.app.apply(&pane.values_at(position))),
    };
    let readout = hint(move || {
        position.get().map_or_else(|| INSTRUCTIONS.into(), |position| pane.ranking_at(position))
    });
    let busy = move || (!picture.get().is_some_and(|picture| picture.sharp)).to_string();
    Card::new(title)
        .probed(probe)
        .chart(height, move || Some(pane.chart(&*picture.get()?)))
        .with(
            view! { <div class="readout" role="status" aria-busy=busy>{readout}</div> }.into_any(),
        )
        .table(move || pane.table())
        .view()
}

/// One map. Positions run from (0, 0) at its bottom left to (1, 1) at its top right.
#[derive(Clone, Copy)]
struct Pane {
    field: Field,
    effects: Signal<Effects>,
}

impl Pane {
    fn axes(self) -> [Axis; 2] {
        let [x, y, _] = self.field.axes.get();
        [x, y]
    }

    fn values_at(self, (across, up): Point) -> [(Input, f64); 2] {
        let [x, y] = self.axes();
        [(x, across), (y, up)]
            .map(|(axis, at)| (axis.input(), axis.input().tidy(axis.scale().value(at), 3)))
    }

    fn goodputs_at(self, position: Point) -> Vec<f64> {
        let mut contest = Contest::new(
            &self.field.app.planned.read(),
            &self.field.strategies.read(),
            self.effects.get(),
        );
        contest.move_to(&self.values_at(position));
        contest.goodputs().collect()
    }

    /// The scenario's values, if they lie on the map.
    fn today(self) -> Option<Point> {
        let [x, y] = self.axes().map(|axis| {
            Some(self.field.app.value(axis.input())).filter(|&value| axis.contains(value))
        });
        x.zip(y)
    }

    fn home(self) -> Point {
        let [x, y] = self.axes().map(Axis::scale);
        self.today().map_or((0.5, 0.5), |(across, up)| (x.position(across), y.position(up)))
    }

    fn chart(self, picture: &Picture) -> Chart {
        let [x, y] = self.axes();
        let tag = |((across, up), name): &(Point, String)| {
            Mark::Tag((x.scale().value(*across), y.scale().value(*up)), name.clone())
        };
        let mut marks = vec![Mark::Field(picture.side, picture.pixels.clone())];
        marks.extend(picture.labels.iter().map(tag));
        if let Some(today) = self.today() {
            marks.extend([Mark::Dot(Ink::Text, today), Mark::Note(today, "Your scenario".into())]);
        }
        Chart { legend: picture.legend.clone(), ..Chart::plot(Ruler::of(x), Ruler::of(y), marks) }
    }

    fn ranking_at(self, position: Point) -> String {
        let place = self
            .values_at(position)
            .map(|(input, value)| format!("{} {}", input.spec().label, input.show(value)))
            .join(", ");
        let (goodputs, strategies) = (self.goodputs_at(position), self.field.strategies.read());
        let standing = Standing::of(&goodputs);
        let Some(winner) = standing.winner else { return format!("{place}: nothing trains") };
        let behind = |&index: &usize| {
            format!(
                "{} −{}",
                strategies[index].name(),
                percent(standing.shortfall(goodputs[index]))
            )
        };
        let mut ranked =
            vec![format!("{} leads with {} GPUs", strategies[winner].name(), whole(standing.best))];
        ranked.extend(ranking(&goodputs).iter().take(6).skip(1).map(behind));
        format!("{place}: {}", ranked.join(" · "))
    }

    fn table(self) -> Table {
        let [x, y] = self.axes().map(|axis| axis.input().spec().label);
        let mut table = Table::new(&[x, y, "Best strategy", "Goodput", "Margin"]);
        let steps = || (0..TABLE_POINTS).map(|step| f64::from(step) / f64::from(TABLE_POINTS - 1));
        for position in steps().flat_map(|across| steps().map(move |up| (across, up))) {
            let standing = Standing::of(&self.goodputs_at(position));
            let [across, up] =
                self.values_at(position).map(|(input, value)| Cell::text(input.show(value)));
            let winner = standing.winner.map_or_else(
                || Cell::text("None"),
                |winner| strategy_cell(&self.field.strategies.read()[winner]),
            );
            table.add([
                across,
                up,
                winner,
                count(standing.best),
                share(standing.shortfall(standing.runner_up)),
            ]);
        }
        table
    }
}

/// Works the map out in the background, with about `cells` along each side on an ordinary screen.
fn paint(
    Field { app, strategies, axes, .. }: Field,
    effects: Signal<Effects>,
    cells: f64,
) -> Background<Picture> {
    // The map covers every value of its own two inputs, so moving those only moves the marker.
    let scenario = Memo::new(move |_| {
        let mut scenario = app.planned.get();
        for axis in &axes.read()[..2] {
            _ = scenario.set_value(axis.input(), axis.input().spec().default);
        }
        scenario
    });
    let colouring = Memo::new(move |_| match app.value(Input::MapColour) as u32 {
        0 => Colouring::Winner,
        1 => Colouring::Goodput,
        2 => Colouring::Margin,
        _ => Colouring::Loss(app.focus.read().as_ref().map_or(0, |focus| focus.index)),
    });
    Background::new(move || {
        let ([x, y, _], colouring, dark) = (axes.get(), colouring.get(), app.dark.get());
        let size = cells * window().device_pixel_ratio().clamp(1.0, 1.5);
        let map = Map::new(
            Contest::new(&scenario.read(), &strategies.read(), effects.get()),
            [x, y],
            size as u16,
        );
        Some(Ok((map, move |map: &mut Map, done: bool| {
            Some(Picture::new(map, colouring, dark, done))
        })))
    })
}
