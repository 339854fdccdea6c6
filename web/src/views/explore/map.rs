//! The decision map, alone or as the paper's four panels.

use leptos::prelude::*;
use sparewise_core::document::{Axis, MapAxes};
use sparewise_core::explore::{Colouring, Effects, Map};
use sparewise_core::input::{Input, Value};
use sparewise_core::scenario::MapColour;
use sparewise_core::task::Status;
use sparewise_core::{Scenario, StrategyReport};

use super::axes::{AxisControls, AxisRole};
use super::exploration::Exploration;
use super::picture::Picture;
use super::subject::MapSubject;
use crate::charts::{Chart, Ink, Mark, Point, Ruler};
use crate::state::{Answer, Background, Timing, Work};
use crate::widgets::{
    Card, CardChart, CardTable, Field, Fold, Hint, Probe, Problem, Progress, ResultTable,
};

const PANELS: [&str; 4] = ["CETT alone", "With model gain", "And hardware gain", "And placement"];
const INSTRUCTIONS: &str = "Point for the ranking. Click to move there.";

#[derive(PartialEq)]
struct Request {
    subject: MapSubject,
    colouring: Colouring,
    dark: bool,
}

/// The single map, of this `height`, or the four panels.
#[component]
pub(super) fn Maps(exploration: Exploration, height: f64) -> impl IntoView {
    let clash = move || {
        let MapAxes { across, up } = exploration.axes.get();
        let advice = "Both axes of the map have the same input. Choose another for one of them.";
        if across.input() == up.input() { advice.into() } else { String::new() }
    };
    let panel = move |(title, effects): (&'static str, Effects)| view! { <MapCard exploration title effects height=240.0 /> };
    view! {
        <Problem text=clash />
        <Show
            when=move || exploration.has_four_panels()
            fallback=move || view! { <MapCard exploration title="Decision map" effects=exploration.effects height /> }
        >
            <div class="pair even">{PANELS.into_iter().zip(Effects::FIGURES).map(panel).collect_view()}</div>
        </Show>
    }
}

#[component]
pub(super) fn MapControls() -> impl IntoView {
    view! {
        <div class="stack">
            <div class="toolbar">
                <Field input=Input::MapColour />
                <Field input=Input::MapPanels />
                <Field input=Input::MapModelGain />
                <Field input=Input::MapHardwareGain />
                <Field input=Input::MapPlacement />
            </div>
            <Fold title="Axes and ranges">
                <div class="stack">
                    <AxisControls role=AxisRole::Across />
                    <AxisControls role=AxisRole::Up />
                </div>
            </Fold>
        </div>
    }
}

#[component]
fn MapCard(
    exploration: Exploration,
    title: &'static str,
    #[prop(into)] effects: Signal<Effects>,
    height: f64,
) -> impl IntoView {
    let Exploration { app, axes, strategies, best, .. } = exploration;
    let subject = Memo::new(move |_| {
        MapSubject::new(
            &app.decided.cluster.read(),
            strategies.get(),
            best.get(),
            effects.get(),
            axes.get(),
        )
    });
    let request = move || {
        let colouring = match app.document.read().scenario.explore().colour {
            // A lone strategy wins everywhere.
            _ if !app.decided.cluster.read().has_rivals() => Colouring::Goodput,
            MapColour::Winner => Colouring::Winner,
            MapColour::Goodput => Colouring::Goodput,
            MapColour::Margin => Colouring::Margin,
            MapColour::Loss => {
                Colouring::Loss(app.decided.focus.read().as_ref().map_or(0, |focus| focus.index))
            }
        };
        Some(Request { subject: subject.get(), colouring, dark: app.dark.get() })
    };
    let cells = if height > 300.0 { 512.0 } else { 320.0 };
    // The maps share four half turns, which fit in one frame.
    let half_turns = if untrack(|| exploration.has_four_panels()) { 1 } else { 4 };
    let mapping = Work::<Request, _, _>::new(
        Timing::Eager(half_turns),
        move |request| {
            let subject = &request.subject;
            let size = cells * window().device_pixel_ratio().clamp(1.0, 1.5);
            Ok(Map::new(subject.comparison(), subject.axes, size as u16))
        },
        |request, map, status| {
            map.has_tiles().then(|| {
                Picture::new(
                    map,
                    &request.subject,
                    request.colouring,
                    request.dark,
                    status == Status::Done,
                )
            })
        },
    )
    .partial_if(|shown, asked| {
        shown.colouring == asked.colouring && shown.subject.leads_to(&asked.subject)
    });
    let picture = Background::run(request, mapping).fed_by(exploration.search);

    let position = RwSignal::new(None::<Point>);
    let home = move || {
        let MapAxes { across, up } = axes.get();
        let today = today(&app.document.read().scenario, axes.get());
        today.map_or((0.5, 0.5), |(x, y)| (across.scale().position(x), up.scale().position(y)))
    };
    let pick = move |position: Point| app.move_to(&subject.get_untracked().values_at(position));
    let probe = Probe { position, home: Signal::derive(home), on_pick: Callback::new(pick) };
    let ranking = Background::prompt(
        move || {
            let planned = app.decided.decision.read().best().map(|(best, _)| best.clone());
            Some((subject.get(), position.get()?, planned))
        },
        async |(subject, at, planned): &(MapSubject, Point, Option<StrategyReport>), _: &_| {
            subject.ranking_at(*at, planned.as_ref()).await
        },
    );
    let readout = move || {
        ranking.latest().map_or_else(|| INSTRUCTIONS.into(), |ranking| ranking.value.clone())
    };
    let table = Background::later(
        move || Some(subject.get()),
        async |subject: &MapSubject, _: &_| subject.table().await,
    );
    let is_coarse = move || !picture.latest().is_some_and(|picture| picture.value.sharp);
    view! {
        <Card title work=picture.control.with_part(table.control)>
            <CardChart height probe chart=move || Some(chart(&*picture.latest()?, &app.document.read().scenario)) />
            <div class="readout" role="status" aria-busy=move || is_coarse().to_string()>
                <Hint text=readout />
            </div>
            <Progress label="Mapping" work=picture.control />
            <CardTable folded=true table=move || ResultTable::from(table.latest().map(|table| table.value.clone()).unwrap_or_default()) />
        </Card>
    }
}

/// The scenario's values, if they lie on the map.
fn today(scenario: &Scenario, axes: MapAxes) -> Option<Point> {
    let on =
        |axis: Axis| axis.input().get(scenario).number().filter(|&number| axis.contains(number));
    on(axes.across).zip(on(axes.up))
}

/// The outline of the scenario's ranges, if either axis has one. What lies off the map is drawn on its edge.
fn ranges(scenario: &Scenario, axes: MapAxes) -> Option<Vec<Point>> {
    let ends = |axis: Axis| {
        let ends = match axis.input().get(scenario) {
            Value::Range(range) => range.ends(),
            other => [other.number()?; 2],
        };
        Some(ends.map(|end| axis.scale().value(axis.scale().position(end).clamp(0.0, 1.0))))
    };
    match (ends(axes.across)?, ends(axes.up)?) {
        ([left, right], [bottom, top]) if left < right && bottom < top => {
            Some(vec![(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])
        }
        ([left, right], [bottom, top]) => {
            (left < right || bottom < top).then(|| vec![(left, bottom), (right, top)])
        }
    }
}

fn chart(
    Answer { request, value: picture }: &Answer<Request, Picture>,
    scenario: &Scenario,
) -> Chart {
    let axes @ MapAxes { across, up } = request.subject.axes;
    let words = request.subject.words();
    let tag = |((x, y), name): &(Point, String)| {
        Mark::Tag((across.scale().value(*x), up.scale().value(*y)), name.clone())
    };
    let mut marks = vec![Mark::Image(picture.side, picture.pixels.clone())];
    marks.extend(picture.labels.iter().map(tag));
    let outline = ranges(scenario, axes);
    // A range has no one point, and the plan is for all of it.
    let today = today(scenario, axes).filter(|_| outline.is_none());
    let known = outline.as_ref().map(|_| (Ink::Paper, "If both were known:".into()));
    let key = outline
        .as_ref()
        .map(|_| (Ink::Paper, "- - Your ranges, all of which the plan must serve".into()));
    // Its own background sets it off from any colour.
    marks.extend(outline.into_iter().flat_map(|outline| {
        [Mark::Line(Ink::Paper, outline.clone()), Mark::Dashed(Ink::Text, outline)]
    }));
    if let Some(today) = today {
        marks.extend([Mark::Dot(Ink::Text, today), Mark::Note(today, "Your scenario".into())]);
    }
    Chart {
        legend: known.into_iter().chain(picture.legend.iter().cloned()).chain(key).collect(),
        ..Chart::plot(Ruler::of(across, words), Ruler::of(up, words), marks)
    }
}
