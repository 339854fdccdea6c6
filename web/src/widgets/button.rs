//! Buttons.

use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent};

use super::usable::use_usable;
use crate::browser::focus;

/// A button that acts once for each press.
///
/// The second click of a double click and the repeats of a held key do nothing: by then, another
/// row's button may be in its place.
#[component]
pub fn Button(
    #[prop(into)] label: Signal<String>,
    #[prop(into)] on_press: Callback<()>,
    /// `primary` for the button that a view most expects to be pressed, or `quiet`.
    #[prop(optional)]
    class: &'static str,
    #[prop(optional, into)] disabled: Signal<bool>,
    /// Lets it be pressed in quick succession, as Undo is.
    #[prop(optional)]
    repeats: bool,
) -> impl IntoView {
    let label = Memo::new(move |_| label.get());
    let disabled = Memo::new(move |_| disabled.get());
    let click = move |event: MouseEvent| {
        if repeats || event.detail() <= 1 {
            on_press.run(());
        }
        // A click that counts none came from the keyboard.
        if event.detail() == 0 {
            focus::catch();
        }
    };
    let key = move |event: KeyboardEvent| {
        if !repeats && event.repeat() && event.key() == "Enter" {
            event.prevent_default();
        }
    };
    view! {
        <button type="button" class=class disabled=move || disabled.get() on:click=click on:keydown=key>
            {move || label.get()}
        </button>
    }
}

/// A button that carries a result into the scenario. It is disabled while that is stale or partial.
#[component]
pub fn ApplyButton(
    #[prop(into)] on_press: Callback<()>,
    #[prop(default = "Use in scenario")] label: &'static str,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let usable = use_usable();
    view! { <Button label class on_press disabled=move || !usable.get() /> }
}
