//! Controls that pick one of several options.

use leptos::html;
use leptos::prelude::*;
use sparewise_core::choice::Choice;
use web_sys::{Event, HtmlInputElement, HtmlSelectElement};

use super::ids::unique_id;

#[component]
pub fn Checkbox(
    #[prop(into)] label: String,
    #[prop(into)] checked: Signal<bool>,
    #[prop(into)] on_change: Callback<(bool,)>,
) -> impl IntoView {
    let change = move |event: Event| {
        let input: HtmlInputElement = event_target(&event);
        on_change.run((input.checked(),));
        // The change may have been refused.
        input.set_checked(checked.get_untracked());
    };
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=move || checked.get() on:change=change />
            {label}
        </label>
    }
}

/// A labelled menu of `options`, each with its name.
#[component]
pub fn Select<T: PartialEq + 'static>(
    label: &'static str,
    options: impl Fn() -> Vec<(T, String)> + Copy + Send + Sync + 'static,
    chosen: impl Fn() -> T + Send + Sync + 'static,
    on_choose: impl Fn(T) + Send + Sync + 'static,
) -> impl IntoView {
    let id = unique_id();
    let node = NodeRef::<html::Select>::new();
    let names = Memo::new(move |_| options().into_iter().map(|(_, name)| name).collect::<Vec<_>>());
    let place = Memo::new(move |_| {
        let chosen = chosen();
        options().iter().position(|(value, _)| *value == chosen).unwrap_or(0)
    });
    // A choice may be refused, or be a command; the menu then goes back to what is true.
    let show_chosen = move || {
        if let Some(menu) = node.get() {
            menu.set_selected_index(place.get() as i32);
        }
    };
    Effect::new(show_chosen);
    let change = move |event: Event| {
        let picked = event_target::<HtmlSelectElement>(&event).selected_index();
        if let Some((value, _)) = options().into_iter().nth(picked as usize) {
            on_choose(value);
        }
        untrack(show_chosen);
    };
    let entry = move |(index, name): (usize, String)| view! { <option prop:selected=index == place.get()>{name}</option> };
    view! {
        <div class="menu">
            <label for=id.clone()>{label}</label>
            <select id=id node_ref=node on:change=change>
                {move || names.get().into_iter().enumerate().map(entry).collect_view()}
            </select>
        </div>
    }
}

/// Every option of a [`Choice`], for a [`Select`].
pub fn options_of<T: Choice>() -> Vec<(T, String)> {
    T::ALL.iter().map(|&option| (option, option.spelling().label.into())).collect()
}

/// A labelled menu of every option of a [`Choice`].
#[component]
pub fn ChoiceSelect<T: Choice + Send + Sync>(
    label: &'static str,
    value: RwSignal<T>,
) -> impl IntoView {
    view! { <Select label options=options_of chosen=move || value.get() on_choose=move |option| value.set(option) /> }
}

/// A row of buttons, one for each option of a [`Choice`] that is offered.
#[component]
pub fn Tabs<T: Choice + Send + Sync>(
    label: &'static str,
    current: impl Fn() -> T + Copy + Send + 'static,
    on_choose: impl Fn(T) + Copy + 'static,
    is_offered: impl Fn(T) -> bool + Copy + Send + 'static,
) -> impl IntoView {
    let tab = move |&option: &T| {
        view! {
            <button
                type="button"
                hidden=move || !is_offered(option)
                aria-current=move || (option == current()).to_string()
                on:click=move |_| on_choose(option)
            >
                {option.spelling().label}
            </button>
        }
    };
    view! { <nav aria-label=label>{T::ALL.iter().map(tab).collect_view()}</nav> }
}
