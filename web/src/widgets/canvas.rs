//! A chart on a canvas that follows its width, the screen's density and the theme.

use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent};

use crate::browser::{sight, size, time};
use crate::charts::{Area, Chart, Ink, Painter, Point};
use crate::state::use_app;

/// The share of an axis that one arrow key covers.
const KEY_STEP: f64 = 0.02;
/// The share of an axis within which a second tap is on the same point.
const TAP_REACH: f64 = 0.06;
/// Milliseconds between two drawings of a chart that is off the screen. Under a slider, those on it need the frame.
const UNSEEN_INTERVAL: f64 = 300.0;

/// Lets a point of a plot be inspected and picked, by pointer, touch or keys.
/// Positions run from (0, 0) at the bottom left to (1, 1) at the top right.
#[derive(Clone, Copy)]
pub struct Probe {
    pub position: RwSignal<Option<Point>>,
    /// Where the keys start from.
    pub home: Signal<Point>,
    pub on_pick: Callback<Point>,
}

#[component]
pub(super) fn ChartCanvas(
    label: Signal<String>,
    chart: Memo<Option<Chart>>,
    height: Signal<f64>,
    probe: Option<Probe>,
    /// The fewest device pixels in a CSS pixel.
    #[prop(optional)]
    least_density: f64,
) -> impl IntoView {
    let app = use_app();
    let holder = NodeRef::<Div>::new();
    let node = NodeRef::<Canvas>::new();
    let size = size::watch(holder);
    let frame = RwSignal::new(Area::default());
    let style = Memo::new(move |_| format!("--height:{}px", height.get() as u32));
    let is_due = redrawing(chart, sight::watch(holder));
    Effect::new(move |_| {
        is_due.track();
        let size = Some(size.get()).filter(|size| size.width > 0.0)?;
        let painter = Painter::new(
            &node.get()?,
            (size.width, size.height),
            size.density.max(least_density),
            app.dark.get(),
        )?;
        let area = Area { right: size.width, bottom: size.height, ..Area::default() };
        frame.set(chart.read_untracked().as_ref()?.draw(&painter, area));
        Some(())
    });
    view! {
        <div class="canvas" node_ref=holder style=move || style.get()>
            <canvas node_ref=node role="img" aria-label=move || format!("Chart: {}. Its table holds the same figures.", label.read()) />
            {probe.map(|probe| view! { <ProbeLayer label probe frame /> })}
        </div>
    }
}

/// Fires when `chart` has changed: at once while it `is_seen`, and otherwise a little later.
fn redrawing(chart: Memo<Option<Chart>>, is_seen: ReadSignal<bool>) -> Trigger {
    let due = Trigger::new();
    let is_waiting = StoredValue::new(false);
    let changed = move |(): &(), _: Option<&()>, _: Option<()>| {
        if is_seen.get_untracked() {
            due.notify();
        } else if !std::mem::replace(&mut *is_waiting.write_value(), true) {
            time::after(UNSEEN_INTERVAL, move || {
                is_waiting.try_set_value(false);
                due.notify();
            });
        }
    };
    Effect::watch(move || chart.with(|_| ()), changed, false);
    due
}

/// A chart that never changes, with its legend, outside any card. It is sharp enough to print.
#[component]
pub fn PlainChart(label: &'static str, chart: Option<Chart>, height: f64) -> impl IntoView {
    let chart = Memo::new_with_compare(move |_| chart.clone(), |_, _| true);
    view! {
        <ChartCanvas label=label.into() chart height=height.into() probe=None least_density=3.0 />
        <Legend chart />
    }
}

#[component]
fn ProbeLayer(label: Signal<String>, probe: Probe, frame: RwSignal<Area>) -> impl IntoView {
    let Probe { position, home, on_pick } = probe;
    let under = move |event: &MouseEvent| {
        let (across, up) =
            frame.get_untracked().position((event.offset_x().into(), event.offset_y().into()));
        [across, up].iter().all(|share| (0.0..=1.0).contains(share)).then_some((across, up))
    };
    // A finger cannot hover, so its first tap inspects a point and a second tap there picks it.
    let armed = StoredValue::new(true);
    let press = move |event: PointerEvent| {
        let near = |(a, b): (Point, Point)| (a.0 - b.0).abs().max((a.1 - b.1).abs()) < TAP_REACH;
        let again = position.get_untracked().zip(under(&event)).is_some_and(near);
        armed.set_value(event.pointer_type() != "touch" || again);
        position.set(under(&event));
    };
    let leave = move |event: PointerEvent| {
        if event.pointer_type() != "touch" {
            position.try_set(None);
        }
    };
    let click = move |event: MouseEvent| {
        if let Some(point) = under(&event).filter(|_| armed.get_value()) {
            on_pick.run(point);
        }
    };
    let key = move |event: KeyboardEvent| {
        let (across, up) = position.get_untracked().unwrap_or_else(|| home.get_untracked());
        let (right, higher) = match event.key().as_str() {
            "ArrowLeft" => (-KEY_STEP, 0.0),
            "ArrowRight" => (KEY_STEP, 0.0),
            "ArrowDown" => (0.0, -KEY_STEP),
            "ArrowUp" => (0.0, KEY_STEP),
            "Enter" | " " => {
                on_pick.run((across, up));
                (0.0, 0.0)
            }
            _ => return,
        };
        event.prevent_default();
        position.set(Some(((across + right).clamp(0.0, 1.0), (up + higher).clamp(0.0, 1.0))));
    };
    let cursor = move || match position.get().map(|position| frame.get().at(position)) {
        Some((x, y)) => format!("left:{}px;top:{}px", x as i32, y as i32),
        None => "display:none".into(),
    };
    view! {
        <div
            class="probe"
            tabindex="0"
            role="application"
            aria-label=move || format!("{}. Arrow keys inspect a point, and Enter moves the scenario there.", label.read())
            on:pointerdown=press
            on:pointermove=move |event| position.set(under(&event))
            on:pointerleave=leave
            on:blur=move |_| _ = position.try_set(None)
            on:click=click
            on:keydown=key
        />
        <i class="cursor" style=cursor />
    }
}

/// The key to a chart's colours.
#[component]
pub(super) fn Legend(chart: Memo<Option<Chart>>) -> impl IntoView {
    let app = use_app();
    let entries = Memo::new(move |_| {
        chart.read().as_ref().map(|chart| chart.legend.clone()).unwrap_or_default()
    });
    let item = move |(ink, name): (Ink, String)| {
        let colour = format!("background:{}", ink.css(app.dark.get()));
        view! { <li><i class="swatch" hidden=ink == Ink::Paper style=colour />{name}</li> }
    };
    view! { <ul class="legend">{move || entries.get().into_iter().map(item).collect_view()}</ul> }
}
