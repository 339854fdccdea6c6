//! The control for one entry of the input table.

use leptos::either::EitherOf3;
use leptos::html::Div;
use leptos::prelude::*;
use sparewise_core::Time;
use sparewise_core::choice::{Choice, Spelling};
use sparewise_core::document::Document;
use sparewise_core::input::{Input, Quantity, Section, Value};
use sparewise_core::units::{RateUnit, format};

use super::slider::Slider;
use super::{Checkbox, Hint, Select, TextBox};
use crate::state::use_app;

/// The fields of every input of `section`.
#[component]
pub fn Fields(section: Section, #[prop(default = "fields")] class: &'static str) -> impl IntoView {
    view! { <div class=class>{section.inputs().map(|input| view! { <Field input /> }).collect_view()}</div> }
}

/// The control of `input`, while the input applies. An edit never removes its own field.
#[component]
pub fn Field(input: Input) -> impl IntoView {
    let (app, holder) = (use_app(), NodeRef::<Div>::new());
    let applies = Memo::new(move |_| input.applies(&app.document.read().scenario));
    let is_shown = move || {
        app.replaced.track();
        let has_focus =
            |holder: web_sys::HtmlDivElement| holder.matches(":focus-within") == Ok(true);
        applies.get() || holder.get_untracked().is_some_and(has_focus)
    };
    view! {
        <Show when=is_shown>
            <div node_ref=holder><InputControl input /></div>
        </Show>
    }
}

/// A tick box, a menu, or a text box with a slider, as the input's quantity asks.
#[component]
pub fn InputControl(input: Input) -> impl IntoView {
    let (app, label) = (use_app(), input.spec().label);
    let value = Memo::new(move |_| app.value(input));
    match input.spec().quantity {
        Quantity::Choice(spellings) if spellings == bool::SPELLINGS => EitherOf3::A(view! {
            <Checkbox
                label
                checked=move || value.get() == true.into()
                on_change=move |on: bool| app.set(input, on.into())
            />
        }),
        Quantity::Choice(spellings) => {
            let option = |&spelling: &Spelling| (Value::Choice(spelling), spelling.label.into());
            EitherOf3::B(view! {
                <div class="choice">
                    <Select
                        label
                        options=move || spellings.iter().map(option).collect()
                        chosen=move || value.get()
                        on_choose=move |option| app.set(input, option)
                    />
                    <Hint text=input.usage().help />
                </div>
            })
        }
        _ => EitherOf3::C(view! { <QuantityControl input value /> }),
    }
}

#[component]
fn QuantityControl(input: Input, value: Memo<Value>) -> impl IntoView {
    let (spec, explained) = (input.spec(), RwSignal::new(false));
    let write = move |text: &str, Document { scenario, .. }: &mut Document| {
        let value = input.parse_typed(text, input.get(scenario));
        value.and_then(|value| input.set(scenario, value)).map_err(|error| error.to_string())
    };
    let about = move || {
        view! {
            <button
                type="button"
                class="about"
                aria-label=format!("About {}", spec.label)
                aria-expanded=move || explained.get().to_string()
                on:click=move |_| explained.set(!explained.get_untracked())
            >
                "?"
            </button>
        }
    };
    view! {
        <TextBox label=spec.label shown=move || input.show(value.get()) write beside=about>
            <div class="below">
                <div class="slide">
                    <Slider input value />
                    {(spec.word == Some("auto")).then(|| view! { <AutoSwitch input value /> })}
                </div>
                {(spec.quantity == Quantity::Mtbf).then(|| view! { <Hint text=move || as_rates(value.get()) /> })}
                <Hint text=move || if explained.get() { explanation(input) } else { String::new() } />
            </div>
        </TextBox>
    }
}

/// A tick box for the word `auto`, which is worth finding without the help text.
#[component]
fn AutoSwitch(input: Input, value: Memo<Value>) -> impl IntoView {
    let app = use_app();
    let given = match input.default_value() {
        Value::Unset => input.tidy(input.usual_scale().value(0.5), 1).into(),
        default => default,
    };
    let typed = StoredValue::new(None::<Value>);
    let switch = move |auto: bool| {
        let earlier =
            std::mem::replace(&mut *typed.write_value(), auto.then(|| value.get_untracked()));
        app.set(input, if auto { Value::Unset } else { earlier.unwrap_or(given) });
    };
    view! {
        <Checkbox
            label="auto"
            checked=move || value.get() == Value::Unset
            on_change=switch
        />
    }
}

fn explanation(input: Input) -> String {
    let symbol = input.usage().symbol.map(|symbol| format!(" Symbol: {symbol}."));
    format!("{}{} Link key: {}.", input.usage().help, symbol.unwrap_or_default(), input.spec().key)
}

fn as_rates(mtbf: Value) -> String {
    let Some(mtbf) = mtbf.number().map(Time::from_seconds) else { return String::new() };
    let quote = |unit: RateUnit| format::significant(unit.quote(mtbf), 3);
    format!("{}% a year · {} FIT", quote(RateUnit::Afr), quote(RateUnit::Fit))
}
