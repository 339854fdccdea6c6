//! Dialogs and notices.

use leptos::html;
use leptos::prelude::*;
use web_sys::{Event, HtmlDialogElement};

use super::Button;
use crate::state::{Action, Notice, use_app};

/// A modal dialog. It shows for as long as it exists, and calls `on_close` when it is dismissed.
#[component]
pub fn Dialog(
    title: &'static str,
    #[prop(into)] on_close: Callback<()>,
    children: Children,
) -> impl IntoView {
    let node = NodeRef::<html::Dialog>::new();
    node.on_load(|dialog| _ = dialog.show_modal());
    view! {
        <dialog node_ref=node aria-label=title on:close=move |_: Event| _ = on_close.try_run(())>
            <div class="title">
                <h2>{title}</h2>
                <Button label="Close" on_press=move || _ = node.get_untracked().inspect(HtmlDialogElement::close) />
            </div>
            {children()}
            <NoticeBar />
        </dialog>
    }
}

/// The current notice. A modal dialog hides the page's from everyone, so it has its own.
#[component]
pub fn NoticeBar() -> impl IntoView {
    let notices = use_app().notices;
    let button = move |(label, action): (&'static str, Action)| {
        let act = move || {
            notices.dismiss();
            action();
        };
        view! { <Button label on_press=act /> }
    };
    let notice = move |Notice { text, action }: Notice| {
        view! {
            <div class="notice">
                {text}
                {action.map(button)}
                <Button label="Dismiss" on_press=move || notices.dismiss() />
            </div>
        }
    };
    view! { <div class="notices" role="status">{move || notices.current().map(notice)}</div> }
}
