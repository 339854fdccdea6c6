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
use crate::widgets::{Button, Hint, Select, TextBox, write_typed};

/// A scenario by its place: the current one, and then those beside it.
#[derive(Clone, Copy)]
struct Column {
    app: App,
    place: usize,
}

impl Column {
    /// Something about the scenario, or the default once it has been removed.
    fn read<T: Default>(self, read: impl FnOnce(&Scenario) -> T) -> T {
        self.app.document.read().scenarios().nth(self.place).map(read).unwrap_or_default()
    }

    fn change<E>(
        self,
        document: &mut Document,
        change: impl FnOnce(&mut Scenario) -> Result<(), E>,
    ) -> Result<(), E> {
        document.scenario_mut(self.place).map_or(Ok(()), change)
    }
}

#[component]
pub(super) fn ColumnEditor(place: usize, inputs: RwSignal<Vec<Input>>) -> impl IntoView {
    let app = use_app();
    let column = Column { app, place };
    let rename = move |text: &str, document: &mut Document| {
        column
            .change(document, |scenario| scenario.set("name", text))
            .map_err(|error: InputError| error.to_string())
    };
    let actions = match place.checked_sub(1) {
        None => Either::Left(view! { <Hint text="The scenario that the other views show." /> }),
        Some(index) => {
            let swap = move || {
                app.edit(|document| {
                    mem::swap(&mut document.scenario, &mut document.compared[index]);
                });
            };
            let remove = move || app.edit(|document| drop(document.compared.remove(index)));
            Either::Right(view! {
                <div class="row">
                    <Button label="Use in scenario" on_press=swap />
                    <Button label="Remove" on_press=remove />
                </div>
            })
        }
    };
    view! {
        <fieldset class="column">
            <legend>{move || column.read(|scenario| title(place, scenario))}</legend>
            <TextBox label="Name" shown=move || column.read(|scenario| scenario.name().to_owned()) write=rename />
            {move || inputs.get().into_iter().map(|input| view! { <ColumnField column input /> }).collect_view()}
            {actions}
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
