//! The control for one entry of the input table.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::input::{Input, Kind, Section, UNSET};
use sparewise_core::units::{RateUnit, format};

use super::entry::decorated;
use super::{checkbox, group, hint, nothing, select};
use crate::state::{App, app};

const SLIDER_STEPS: f64 = 120.0;

/// The controls of every input of `section`.
pub fn fields(section: Section) -> AnyView {
    group("fields", Input::in_section(section).into_iter().map(field).collect::<Vec<_>>())
}

/// A text box with a slider, a menu or a tick box, as the input's kind asks.
pub fn field(input: Input) -> AnyView {
    let (app, spec) = (app(), input.spec());
    let value = Memo::new(move |_| app.value(input));
    match spec.kind {
        Kind::Choice([("off", _), ("on", _)]) => checkbox(
            spec.label,
            move || value.get() == 1.0,
            move |on| _ = app.set(input, on.into()),
        ),
        Kind::Choice(options) => {
            let names = move || {
                (options.iter().map(|&(_, name)| name.into()).collect(), value.get() as usize)
            };
            group(
                "choice",
                [
                    select(spec.label, names, move |index| _ = app.set(input, index as f64)),
                    hint(|| spec.help.into()),
                ],
            )
        }
        _ => quantity(app, input, value),
    }
}

fn quantity(app: App, input: Input, value: Memo<f64>) -> AnyView {
    let spec = input.spec();
    // A bare number keeps the unit that the box showed before the typing began.
    let shown_before = StoredValue::new(0.0);
    let commit = move |text: &str, first: bool| {
        if first {
            shown_before.set_value(value.get_untracked());
        }
        let text = if text.trim().is_empty() { spec.word.unwrap_or(text) } else { text };
        input
            .parse_typed(text, shown_before.get_value())
            .and_then(|value| app.set(input, value))
            .map_err(|error| error.to_string())
    };

    let explained = RwSignal::new(false);
    let explain = view! {
        <button
            type="button"
            class="about"
            aria-label=format!("About {}", spec.label)
            aria-expanded=move || explained.get().to_string()
            on:click=move |_| explained.set(!explained.get_untracked())
        >"?"</button>
    };
    let symbol =
        if spec.symbol.is_empty() { String::new() } else { format!(" Symbol: {}.", spec.symbol) };
    let explanation = hint(move || {
        if explained.get() {
            format!("{}{symbol} Link key: {}.", spec.help, spec.key)
        } else {
            String::new()
        }
    });
    let rates =
        if spec.kind == Kind::Mtbf { hint(move || other_units(value.get())) } else { nothing() };
    let below = group(
        "below",
        [
            group("slide", [slider(app, input, value), word_switch(app, input, value)]),
            rates,
            explanation,
        ],
    );
    decorated(
        spec.label,
        Arc::new(move || input.show(value.get())),
        Arc::new(commit),
        explain.into_any(),
        below,
    )
}

fn other_units(mtbf: f64) -> String {
    let quote = |unit: RateUnit| format::significant(unit.quote(Time::from_seconds(mtbf)), 3);
    if mtbf > 0.0 && mtbf.is_finite() {
        format!("{}% a year · {} FIT", quote(RateUnit::Afr), quote(RateUnit::Fit))
    } else {
        String::new()
    }
}

/// A tick box for the word `auto`, which is worth finding without the help text.
fn word_switch(app: App, input: Input, value: Memo<f64>) -> AnyView {
    let spec = input.spec();
    let given =
        if spec.default == UNSET { input.tidy(input.slider().value(0.5), 1) } else { spec.default };
    match spec.word {
        Some(word @ "auto") => checkbox(
            word,
            move || value.get() == UNSET,
            move |on| _ = app.set(input, if on { UNSET } else { given }),
        ),
        _ => nothing(),
    }
}

fn slider(app: App, input: Input, value: Memo<f64>) -> AnyView {
    let (spec, scale) = (input.spec(), input.slider());
    let steps = if spec.kind == Kind::Count && !scale.is_logarithmic() {
        spec.usual.1 - spec.usual.0
    } else {
        SLIDER_STEPS
    };
    let value_at = move |step: f64| input.tidy(scale.value(step / steps), 2);
    // The thumb stays where it was put while that still means the value, or arrow keys would stick.
    let put = StoredValue::new(0.0);
    let step = Memo::new(move |_| match value.get() {
        value if value == value_at(put.get_value()) => put.get_value(),
        value => (scale.position(value).clamp(0.0, 1.0) * steps).round(),
    });
    let slide = move |event| {
        put.set_value(event_target_value(&event).parse().unwrap_or(0.0));
        if let Err(error) = app.set(input, value_at(put.get_value())) {
            app.tell(error.to_string());
        }
    };
    view! {
        <input
            type="range"
            max=steps
            aria-label=spec.label
            aria-valuetext=move || input.show(value.get())
            style=move || format!("--filled:{}%", (step.get() / steps * 100.0) as u32)
            prop:value=move || step.get()
            on:input=slide
        />
    }
    .into_any()
}
