//! One scenario of a comparison, edited in place.

use std::mem;

use leptos::either::Either;
use leptos::prelude::*;
use sparewise_core::choice::Spelling;
use sparewise_core::document::Document;
use sparewise_core::input::{Input, Quantity, Value};
use sparewise_core::offers::title;
use sparewise_core::wording::Words;
use sparewise_core::{InputError, Scenario};

use crate::state::{App, use_app};
use crate::widgets::{Button, Hint, Rows, Select, TextBox, write_typed};

/// A scenario by its place: the current one, and then those beside it.
#[derive(Clone, Copy)]
struct Column {
    app: App,
    place: Memo<usize>,
}

impl Column {
    /// Something about the scenario, or the default once it has been removed.
    fn read<T: Default>(self, read: impl FnOnce(&Scenario) -> T) -> T {
        self.app.document.read().scenarios().nth(self.place.get()).map(read).unwrap_or_default()
    }

    fn change<E>(
        self,
        document: &mut Document,
        change: impl FnOnce(&mut Scenario) -> Result<(), E>,
    ) -> Result<(), E> {
        document.scenario_mut(self.place.get_untracked()).map_or(Ok(()), change)
    }
}

#[component]
pub(super) fn ColumnEditor(
    columns: Rows,
    key: usize,
    inputs: RwSignal<Vec<Input>>,
) -> impl IntoView {
    let app = use_app();
    let place = Memo::new(move |_| columns.place(key));
    let column = Column { app, place };
    let rename = move |text: &str, document: &mut Document| {
        column
            .change(document, |scenario| scenario.set("name", text))
            .map_err(|error: InputError| error.to_string())
    };
    let swap = move || {
        let place = place.get_untracked();
        app.edit(|document| mem::swap(&mut document.scenario, &mut document.compared[place - 1]));
        columns.swap(0, place);
    };
    let remove = move || {
        let place = place.get_untracked();
        app.edit(|document| drop(document.compared.remove(place - 1)));
        columns.remove(place);
    };
    view! {
        <fieldset class="column">
            <legend>{move || column.read(|scenario| title(place.get(), scenario))}</legend>
            <TextBox label="Name" shown=move || column.read(|scenario| scenario.name().to_owned()) write=rename />
            <For each=move || inputs.get() key=|&input| input let:input><ColumnField column input /></For>
            <Show when=move || { place.get() > 0 } fallback=|| view! { <Hint text="The scenario that the other views show." /> }>
                <div class="row">
                    <Button label="Use in scenario" on_press=swap />
                    <Button label="Remove" on_press=remove />
                </div>
            </Show>
        </fieldset>
    }
}

#[component]
fn ColumnField(column: Column, input: Input) -> impl IntoView {
    if let Quantity::Choice(spellings) = input.spec().quantity {
        let option = |&spelling: &Spelling| (Value::Choice(spelling), spelling.label.into());
        let choose = move |value: Value| {
            column.app.try_edit(|document| {
                column.change(document, |scenario| input.set(scenario, value))
            });
        };
        return Either::Left(view! {
            <Select
                label=input.spec().label
                options=move || spellings.iter().map(option).collect()
                chosen=move || column.read(|scenario| Some(input.get(scenario))).unwrap_or(Value::Unset)
                on_choose=choose
            />
        });
    }
    let write = move |text: &str, document: &mut Document| {
        column.change(document, |scenario| write_typed(input, text, scenario))
    };
    Either::Right(view! {
        <TextBox
            label=move || column.read(|scenario| Words::new(scenario.cluster()).label(input))
            shown=move || column.read(|scenario| input.shown(scenario))
            write
        />
    })
}
