//! Controls that pick one of several options.

use leptos::html;
use leptos::prelude::*;
use sparewise_core::choice::Choice;
use web_sys::{Event, HtmlInputElement};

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
    let entries = move || {
        let (values, names): (Vec<T>, Vec<String>) = options().into_iter().unzip();
        let chosen = chosen();
        Entries { names, chosen: values.iter().position(|value| *value == chosen).unwrap_or(0) }
    };
    let choose = move |index: usize| {
        if let Some((value, _)) = options().into_iter().nth(index) {
            on_choose(value);
        }
    };
    view! { <Menu label entries on_choose=choose /> }
}

/// A labelled menu of every option of a [`Choice`].
#[component]
pub fn ChoiceSelect<T: Choice + Send + Sync>(
    label: &'static str,
    value: RwSignal<T>,
) -> impl IntoView {
    let options =
        || T::ALL.iter().map(|&option| (option, option.spelling().label.into())).collect();
    view! { <Select label options chosen=move || value.get() on_choose=move |option| value.set(option) /> }
}

#[derive(Clone, PartialEq)]
struct Entries {
    names: Vec<String>,
    chosen: usize,
}

/// What every [`Select`] shares, so that it is compiled once.
#[component]
fn Menu(
    label: &'static str,
    #[prop(into)] entries: Signal<Entries>,
    #[prop(into)] on_choose: Callback<(usize,)>,
) -> impl IntoView {
    let (id, node) = (unique_id(), NodeRef::<html::Select>::new());
    let entries = Memo::new(move |_| entries.get());
    // A choice may be refused, or be a command; the menu then goes back to what is true.
    let show_chosen = move || {
        _ = node.get().inspect(|menu| menu.set_selected_index(entries.read().chosen as i32));
    };
    Effect::new(show_chosen);
    let change = move |_| {
        node.get_untracked().inspect(|menu| on_choose.run((menu.selected_index() as usize,)));
        untrack(show_chosen);
    };
    let options = move || {
        let Entries { names, chosen } = entries.get();
        let option = |(index, name): (usize, String)| view! { <option prop:selected=index == chosen>{name}</option> };
        names.into_iter().enumerate().map(option).collect_view()
    };
    view! {
        <div class="menu">
            <label for=id.clone()>{label}</label>
            <select id=id node_ref=node on:change=change>{options}</select>
        </div>
    }
}

/// A row of buttons, one for each option of a [`Choice`] that is offered.
#[component]
pub fn Tabs<T: Choice + Send + Sync>(
    label: &'static str,
    current: impl Fn() -> T + Send + Sync + 'static,
    on_choose: impl Fn(T) + Send + Sync + 'static,
    is_offered: impl Fn(T) -> bool + Send + Sync + 'static,
) -> impl IntoView {
    let tab = move |&option: &T| Tab {
        name: option.spelling().label,
        is_current: option == current(),
        is_offered: is_offered(option),
    };
    let tabs = move || -> Vec<Tab> { T::ALL.iter().map(&tab).collect() };
    view! { <TabRow label tabs on_choose=move |index: usize| on_choose(T::ALL[index]) /> }
}

#[derive(Clone, Copy, PartialEq)]
struct Tab {
    name: &'static str,
    is_current: bool,
    is_offered: bool,
}

/// What all [`Tabs`] share, so that it is compiled once.
#[component]
fn TabRow(
    label: &'static str,
    #[prop(into)] tabs: Signal<Vec<Tab>>,
    #[prop(into)] on_choose: Callback<(usize,)>,
) -> impl IntoView {
    let tabs = Memo::new(move |_| tabs.get());
    let tab = |(index, Tab { name, .. }): (usize, Tab)| {
        view! {
            <button
                type="button"
                hidden=move || !tabs.read()[index].is_offered
                aria-current=move || tabs.read()[index].is_current.to_string()
                on:click=move |_| on_choose.run((index,))
            >
                {name}
            </button>
        }
    };
    view! { <nav aria-label=label>{tabs.get_untracked().into_iter().enumerate().map(tab).collect_view()}</nav> }
}
