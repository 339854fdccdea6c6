//! The slider of a numeric input.

use leptos::prelude::*;
use sparewise_core::input::{Input, Quantity, Value};
use web_sys::{Event, KeyboardEvent};

use crate::browser::anchor::hold_in_place;
use crate::state::{new_edit_id, use_app};

const STEPS: f64 = 120.0;

/// A drag, or a run of arrow keys, is one edit. Escape cancels it.
#[component]
pub(super) fn Slider(input: Input, value: Memo<Value>) -> impl IntoView {
    let app = use_app();
    let edit = new_edit_id();
    let spec = input.spec();
    let scale = input.usual_scale();
    let steps = if spec.quantity == Quantity::Count && !scale.is_logarithmic() {
        spec.usual.1 - spec.usual.0
    } else {
        STEPS
    };
    let number_at = move |step: f64| input.tidy(scale.value(step / steps), 2);
    // The thumb stays where it was put while that still means the value, or arrow keys would stick.
    let put = StoredValue::new(0.0);
    let placed = StoredValue::new(None::<Value>);
    // A range keeps the width that it had before it was first moved, which rounding would wear away.
    let unmoved = StoredValue::new(Value::Unset);
    let step_of = move |number: f64| (scale.position(number).clamp(0.0, 1.0) * steps).round();
    let step = Memo::new(move |_| match value.get() {
        value if Some(value) == placed.get_value() => put.get_value(),
        Value::Number(number) => step_of(number),
        Value::Range(range) => step_of(range.centre()),
        Value::Never => steps,
        Value::Unset if spec.word == Some("never") => steps,
        Value::Unset | Value::Best | Value::Choice(_) => 0.0,
    });
    let slide = move |event: Event| {
        put.set_value(event_target_value(&event).parse::<u32>().map_or(0.0, f64::from));
        if placed.get_value() != Some(value.get_untracked()) {
            unmoved.set_value(value.get_untracked());
        }
        let moved = input.moved(unmoved.get_value(), number_at(put.get_value()));
        // Past a limit, the value stays at the last that was allowed.
        let mut scenario = untrack(|| app.scenario());
        match input.set(&mut scenario, moved) {
            Ok(()) => {
                placed.set_value(Some(moved));
                app.preview_always(edit, |document| document.scenario = scenario);
            }
            Err(error) => app.notices.tell(app.words.get_untracked().explain(&error)),
        }
    };
    let key = move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" => app.commit(edit),
        "Escape" => app.cancel(edit),
        _ => {}
    };
    view! {
        <input
            type="range"
            max=steps
            aria-label=move || app.words.get().label(input)
            aria-valuetext=move || input.show(value.get())
            style=move || format!("--filled:{}%", (step.get() / steps * 100.0) as u32)
            prop:value=move || step.get()
            on:input=slide
            on:keydown=key
            on:pointerdown=|event| hold_in_place(event_target(&event))
            on:pointerup=move |_| app.commit(edit)
            on:blur=move |_| app.commit(edit)
        />
    }
}
