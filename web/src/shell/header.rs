//! The header: the views, undo and redo, Save and Share.

use leptos::html::Main;
use leptos::prelude::*;
use sparewise_core::document::View;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

use super::{saving, sharing};
use crate::state::App;
use crate::widgets::{button, group, primary_button, tabs};

pub(super) fn header(app: App, results: NodeRef<Main>) -> AnyView {
    let (saving, sharing) = (RwSignal::new(false), RwSignal::new(false));
    window_event_listener_untyped("keydown", move |event| {
        _ = event.dyn_ref().map(|event| shortcut(app, event));
    });
    let step = |label: &'static str, forwards: bool| {
        view! { <button type="button" class="quiet" disabled=move || !app.can_step(forwards) on:click=move |_| app.step(forwards)>{label}</button> }.into_any()
    };
    let open = move |dialog: RwSignal<bool>| {
        app.notice.set(None);
        dialog.set(true);
    };
    let names = View::ALL.iter().map(|&(.., label)| label).collect();
    let views = tabs(
        "Views",
        names,
        move || app.document.read().view as usize,
        move |index| app.document.write().view = View::ALL[index].0,
    );
    let actions = [
        step("Undo", false),
        step("Redo", true),
        button("Save", move || open(saving)),
        primary_button("Share", move || open(sharing)),
    ];
    view! {
        <header>
            {group("skip", [button("Skip to the results", move || _ = results.get_untracked().map(|main| main.focus()))])}
            <strong>"Sparewise"</strong>
            {views}
            {group("actions", actions)}
        </header>
        {saving::dialog(saving)}
        {sharing::dialog(sharing)}
    }
    .into_any()
}

/// Ctrl+Z undoes, and with Shift redoes, except in a text box, which has its own undo.
fn shortcut(app: App, event: &KeyboardEvent) {
    let in_text = event
        .target()
        .and_then(|target| target.dyn_into::<Element>().ok())
        .is_some_and(|element| element.matches("textarea, [type=text]") == Ok(true));
    if (event.ctrl_key() || event.meta_key()) && event.key().eq_ignore_ascii_case("z") && !in_text {
        event.prevent_default();
        app.step(event.shift_key());
    }
}
