//! Buttons, menus and other small controls. None submits a form, which a sandboxed frame would drop.

use std::sync::Arc;

use leptos::prelude::*;
use web_sys::{File, HtmlInputElement};

use super::{Live, group, live, nothing, problem, unique_id, when};
use crate::browser::files;
use crate::state::{Action, Control, Stage};

type Handler<T> = Arc<dyn Fn(T) + Send + Sync>;

pub fn button(label: impl Into<String>, action: impl Fn() + Send + Sync + 'static) -> AnyView {
    styled_button("", label.into(), Arc::new(action))
}

/// The button that a view most expects to be pressed.
pub fn primary_button(label: &str, action: impl Fn() + Send + Sync + 'static) -> AnyView {
    styled_button("primary", label.into(), Arc::new(action))
}

fn styled_button(class: &'static str, label: String, action: Action) -> AnyView {
    view! { <button type="button" class=class on:click=move |_| action()>{label}</button> }
        .into_any()
}

pub fn checkbox(
    label: &'static str,
    checked: impl Fn() -> bool + Send + Sync + 'static,
    set: impl Fn(bool) + Send + Sync + 'static,
) -> AnyView {
    fn erased(label: &'static str, checked: Live<bool>, set: Handler<bool>) -> AnyView {
        view! {
            <label class="check">
                <input type="checkbox" prop:checked=move || checked() on:change=move |event| set(event_target_checked(&event)) />
                {label}
            </label>
        }
        .into_any()
    }
    erased(label, Arc::new(checked), Arc::new(set))
}

/// A labelled menu. `options` gives its entries, and the index of the one that is chosen.
pub fn select(
    label: &'static str,
    options: impl Fn() -> (Vec<String>, usize) + Send + Sync + 'static,
    choose: impl Fn(usize) + Send + Sync + 'static,
) -> AnyView {
    fn erased(
        label: &'static str,
        options: Live<(Vec<String>, usize)>,
        choose: Handler<usize>,
    ) -> AnyView {
        let (id, node) = (unique_id(), NodeRef::<leptos::html::Select>::new());
        let options = Memo::new(move |_| options());
        // A choice may be refused, or be a command; the menu then goes back to what is true.
        let show_chosen =
            move || node.get().inspect(|menu| menu.set_selected_index(options.read().1 as i32));
        let entries = move || {
            let (names, chosen) = options.get();
            names
                .into_iter()
                .enumerate()
                .map(
                    |(index, name)| view! { <option prop:selected=index == chosen>{name}</option> },
                )
                .collect_view()
        };
        Effect::new(move || _ = show_chosen());
        let change = move |_| {
            node.get_untracked().inspect(|menu| choose(menu.selected_index() as usize));
            if options.try_with_untracked(|_| ()).is_some() {
                untrack(show_chosen);
            }
        };
        view! {
            <div class="menu">
                <label for=id.clone()>{label}</label>
                <select id=id node_ref=node on:change=change>{entries}</select>
            </div>
        }
        .into_any()
    }
    erased(label, Arc::new(options), Arc::new(choose))
}

/// A labelled box of several lines, bound to `text`.
pub fn text_area(label: &'static str, rows: u32, text: RwSignal<String>) -> AnyView {
    let id = unique_id();
    view! {
        <div class="stack">
            <label for=id.clone()>{label}</label>
            <textarea id=id rows=rows spellcheck="false" prop:value=move || text.get() on:input=move |event| text.set(event_target_value(&event)) />
        </div>
    }
    .into_any()
}

/// A button that picks a file and hands over its text, or why it cannot be read.
/// A file of more than `limit` bytes is refused unread.
pub fn file_picker(
    label: &'static str,
    limit: f64,
    take: impl Fn(Result<String, String>) + Send + Sync + 'static,
) -> AnyView {
    fn erased(label: &'static str, limit: f64, take: Handler<Result<String, String>>) -> AnyView {
        let read = move |file: File| {
            let take = take.clone();
            leptos::task::spawn_local(async move { take(files::read_text(&file, limit).await) });
        };
        let change = move |event| {
            let input: HtmlInputElement = event_target(&event);
            input.files().and_then(|files| files.get(0)).map(&read);
            // Picking the same file again must fire again.
            input.set_value("");
        };
        view! { <label class="picker">{label}<input type="file" on:change=change /></label> }
            .into_any()
    }
    erased(label, limit, Arc::new(take))
}

/// A section that folds away. Its `content` is built when it is first opened.
pub fn fold(
    title: &'static str,
    open: bool,
    summary: impl Fn() -> String + Send + Sync + 'static,
    content: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn erased(
        title: &'static str,
        open: bool,
        summary: Live<String>,
        content: Live<AnyView>,
    ) -> AnyView {
        let opened = RwSignal::new(open);
        view! {
            <details open=open on:toggle=move |_| _ = opened.try_set(true)>
                <summary><span>{title}</span><small>{move || summary()}</small></summary>
                {when(move || opened.get(), move || content())}
            </details>
        }
        .into_any()
    }
    erased(title, open, Arc::new(summary), Arc::new(content))
}

/// The progress of background work, with Cancel, or the reason why it was refused.
pub fn progress(label: &'static str, control: Control) -> AnyView {
    let share =
        move || if let Stage::Working(share) = control.stage.get() { Some(share) } else { None };
    let bar = move || {
        let bar =
            view! { <progress aria-label=label value=move || share().unwrap_or(1.0) /> }.into_any();
        group("working", [bar, button("Cancel", move || control.cancel())])
    };
    let stopped = move || match control.stage.get() {
        Stage::Cancelled => group(
            "row",
            [
                view! { <span>"Cancelled: these results are partial."</span> }.into_any(),
                button("Run again", move || control.restart()),
            ],
        ),
        _ => nothing(),
    };
    group("status", [when(move || share().is_some(), bar), live(stopped), refusal(control)])
}

/// The reason why background work was refused, if it was.
pub fn refusal(control: Control) -> AnyView {
    problem(
        move || {
            if let Stage::Refused(reason) = control.stage.get() { reason } else { String::new() }
        },
    )
}

/// A row of buttons, of which the one at `current` is marked.
pub fn tabs(
    label: &'static str,
    names: Vec<&'static str>,
    current: impl Fn() -> usize + Send + Sync + 'static,
    choose: impl Fn(usize) + Send + Sync + 'static,
) -> AnyView {
    fn erased(
        label: &'static str,
        names: Vec<&'static str>,
        current: &Live<usize>,
        choose: &Handler<usize>,
    ) -> AnyView {
        let tab = |(index, name): (usize, &'static str)| {
            let (current, choose) = (current.clone(), choose.clone());
            view! { <button type="button" aria-current=move || (current() == index).to_string() on:click=move |_| choose(index)>{name}</button> }
        };
        view! { <nav aria-label=label>{names.into_iter().enumerate().map(tab).collect_view()}</nav> }.into_any()
    }
    erased(label, names, &(Arc::new(current) as _), &(Arc::new(choose) as _))
}
