//! A chart on a canvas that follows its width, the screen's density and the theme.

use std::sync::Arc;

use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent};

use super::{Live, nothing};
use crate::browser::size;
use crate::charts::{Area, Chart, Ink, Painter, Point};
use crate::state::app;

/// The share of an axis that one arrow key covers.
const KEY_STEP: f64 = 0.02;

/// Lets a point of a plot be inspected and picked, by pointer, touch or keys.
/// Positions run from (0, 0) at the bottom left to (1, 1) at the top right.
#[derive(Clone)]
pub struct Probe {
    pub position: RwSignal<Option<Point>>,
    /// Where the keys start from.
    pub home: Live<Point>,
    pub pick: Arc<dyn Fn(Point) + Send + Sync>,
}

/// A canvas of this `height` in CSS pixels.
pub fn canvas(
    label: &'static str,
    height: Live<f64>,
    chart: Live<Option<Chart>>,
    probe: Option<Probe>,
) -> AnyView {
    let (app, holder, node) = (app(), NodeRef::<Div>::new(), NodeRef::<Canvas>::new());
    let (size, frame) = (size::watch(holder), RwSignal::new(Area::default()));
    Effect::new(move |_| {
        let size = Some(size.get()).filter(|size| size.width > 0.0)?;
        let painter =
            Painter::new(&node.get()?, (size.width, size.height), size.density, app.dark.get())?;
        frame.set(
            chart()?
                .draw(&painter, Area { right: size.width, bottom: size.height, ..Area::default() }),
        );
        Some(())
    });
    view! {
        <div class="canvas" node_ref=holder style=move || format!("--height:{}px", height() as u32)>
            <canvas node_ref=node role="img" aria-label=format!("Chart: {label}. Its table holds the same figures.") />
            {probe.map_or_else(nothing, |probe| overlay(label, probe, frame))}
        </div>
    }
    .into_any()
}

fn overlay(
    label: &'static str,
    Probe { position, home, pick }: Probe,
    frame: RwSignal<Area>,
) -> AnyView {
    let under = move |event: &MouseEvent| {
        let (across, up) =
            frame.get_untracked().position((event.offset_x().into(), event.offset_y().into()));
        [across, up].iter().all(|share| (0.0..=1.0).contains(share)).then_some((across, up))
    };
    // A finger cannot hover, so its first tap inspects a point and a second tap there picks it.
    let (armed, pick_by_key) = (StoredValue::new(true), pick.clone());
    let press = move |event: web_sys::PointerEvent| {
        let near = |(a, b): (Point, Point)| (a.0 - b.0).abs().max((a.1 - b.1).abs()) < 0.06;
        armed.set_value(
            event.pointer_type() != "touch"
                || position.get_untracked().zip(under(&event)).is_some_and(near),
        );
        position.set(under(&event));
    };
    let key = move |event: KeyboardEvent| {
        let (across, up) = position.get_untracked().unwrap_or_else(|| untrack(|| home()));
        let (right, higher) = match event.key().as_str() {
            "ArrowLeft" => (-KEY_STEP, 0.0),
            "ArrowRight" => (KEY_STEP, 0.0),
            "ArrowDown" => (0.0, -KEY_STEP),
            "ArrowUp" => (0.0, KEY_STEP),
            "Enter" | " " => {
                pick_by_key((across, up));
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
            aria-label=format!("{label}. Arrow keys inspect a point, and Enter moves the scenario there.")
            on:pointerdown=press
            on:pointermove=move |event| position.set(under(&event))
            on:pointerleave=move |event| if event.pointer_type() != "touch" { position.set(None) }
            on:blur=move |_| _ = position.try_set(None)
            on:click=move |event| _ = under(&event).filter(|_| armed.get_value()).inspect(|&point| pick(point))
            on:keydown=key
        />
        <i class="cursor" style=cursor />
    }
    .into_any()
}

/// The key to a chart's colours.
pub fn legend(entries: Live<Vec<(Ink, String)>>) -> AnyView {
    let (app, entries) = (app(), Memo::new(move |_| entries()));
    let item = move |(ink, name): (Ink, String)| view! { <li><i class="swatch" hidden=ink == Ink::Paper style=format!("background:{}", ink.css(app.dark.get())) />{name}</li> };
    view! { <ul class="legend">{move || entries.get().into_iter().map(item).collect_view()}</ul> }
        .into_any()
}
