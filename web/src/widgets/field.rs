//! The control for one entry of the input table.

use leptos::either::EitherOf3;
use leptos::html::Div;
use leptos::prelude::*;
use sparewise_core::choice::{Choice, Spelling};
use sparewise_core::document::Document;
use sparewise_core::input::{Input, Quantity, Section, Value};
use sparewise_core::plan::periods::chosen_value;
use sparewise_core::units::{RateUnit, format};
use sparewise_core::wording::Words;
use sparewise_core::{Scenario, Time};

use super::slider::Slider;
use super::{Checkbox, Hint, Select, TextBox};
use crate::state::use_app;

/// A tray's MTBF below this was more likely meant for the whole job.
const LEAST_LIKELY_MTBF: Time = Time::from_hours(500.0);

/// The fields of every input of `section`.
#[component]
pub fn Fields(section: Section, #[prop(default = "fields")] class: &'static str) -> impl IntoView {
    view! { <div class=class>{section.inputs().map(|input| view! { <Field input /> }).collect_view()}</div> }
}

/// The control of `input`, while the input applies. An edit never removes its own field.
#[component]
pub fn Field(input: Input) -> impl IntoView {
    let app = use_app();
    let holder = NodeRef::<Div>::new();
    let is_shown = move || {
        app.replaced.track();
        let has_focus =
            |holder: web_sys::HtmlDivElement| holder.matches(":focus-within") == Ok(true);
        app.applies(input) || holder.get_untracked().is_some_and(has_focus)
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
    let app = use_app();
    let label = input.spec().label;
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

/// Sets `input` to what was typed into its box, or says in the cluster's own words why it cannot.
pub fn write_typed(input: Input, text: &str, scenario: &mut Scenario) -> Result<(), String> {
    let value = input.parse_typed(text, input.get(scenario));
    value
        .and_then(|value| input.set(scenario, value))
        .map_err(|error| Words::new(scenario.cluster()).explain(&error))
}

#[component]
fn QuantityControl(input: Input, value: Memo<Value>) -> impl IntoView {
    let app = use_app();
    let spec = input.spec();
    let explained = RwSignal::new(false);
    let label = move || app.words.get().label(input);
    // The mark of the soft faults is that of all interruptions together, which have no field.
    let is_measured =
        move || input != Input::SoftMtbf && input.is_measured(&app.document.read().scenario);
    let write =
        move |text: &str, document: &mut Document| write_typed(input, text, &mut document.scenario);
    let about = move || {
        view! {
            <button
                type="button"
                class="about"
                aria-label=move || format!("About {}", label())
                aria-expanded=move || explained.get().to_string()
                on:click=move |_| explained.set(!explained.get_untracked())
            >
                "?"
            </button>
        }
    };
    view! {
        <TextBox label shown=move || input.show(value.get()) write beside=about>
            <div class="below">
                <div class="slide">
                    // A fleet's size is known exactly, and each change to it reshapes what stands above its field.
                    {(input != Input::Fleet).then(|| view! { <Slider input value /> })}
                    <small class="measured" hidden=move || !is_measured()>"measured"</small>
                    {input.auto().map(|auto| view! { <AutoSwitch input value auto /> })}
                </div>
                {(spec.quantity == Quantity::Mtbf).then(|| view! { <Hint text=move || about_mtbf(input, value.get(), app.words.get(), explained.get()) /> })}
                <Hint text=move || if explained.get() { explanation(input, app.words.get()) } else { String::new() } />
            </div>
        </TextBox>
    }
}

/// A tick box for the word `auto`, which is worth finding without the help text.
#[component]
fn AutoSwitch(input: Input, value: Memo<Value>, auto: Value) -> impl IntoView {
    let app = use_app();
    // Unticking keeps the value that the plan has, so that nothing changes yet.
    let present = move || {
        let planned = app.decided.focus.read_untracked().as_ref().and_then(|focus| {
            chosen_value(input, &app.cluster.read_untracked(), &focus.performance)
        });
        let default = input
            .default_value()
            .number()
            .unwrap_or_else(|| input.tidy(input.usual_scale().value(0.5), 1));
        planned.unwrap_or(default.into())
    };
    let typed = StoredValue::new(None::<Value>);
    let switch = move |is_auto: bool| {
        let earlier =
            std::mem::replace(&mut *typed.write_value(), is_auto.then(|| value.get_untracked()));
        app.set(input, if is_auto { auto } else { earlier.unwrap_or_else(present) });
    };
    view! {
        <Checkbox
            label="auto"
            checked=move || value.get() == auto
            on_change=switch
        />
    }
}

fn explanation(input: Input, words: Words) -> String {
    let symbol = input.usage().symbol.map(|symbol| format!(" Symbol: {symbol}."));
    format!(
        "{}{}{} Link key: {}.",
        words.about_trays(input.usage().help),
        if input.is_continuous() {
            " If you are not sure, give a range that holds in 9 cases of 10, as in 1-7 d."
        } else {
            ""
        },
        symbol.unwrap_or_default(),
        input.spec().key
    )
}

/// Doubts an MTBF that is too short for a tray, or else gives it as rates once it `is_explained`.
fn about_mtbf(input: Input, value: Value, words: Words, is_explained: bool) -> String {
    let Some(mtbf) = value.number().map(Time::from_seconds) else { return String::new() };
    if input == Input::TrayMtbf && mtbf < LEAST_LIKELY_MTBF {
        return words.about_trays(
            "Each tray fails this often. For the whole job's rate, use Describe your cluster.",
        );
    }
    if !is_explained {
        return String::new();
    }
    if let Value::Range(range) = value {
        let [most, least] = range
            .ends()
            .map(|end| format::significant(RateUnit::Afr.quote(Time::from_seconds(end)), 2));
        return format!("{least}% to {most}% a year");
    }
    let quote = |unit: RateUnit| format::significant(unit.quote(mtbf), 3);
    format!("{}% a year · {} FIT", quote(RateUnit::Afr), quote(RateUnit::Fit))
}
