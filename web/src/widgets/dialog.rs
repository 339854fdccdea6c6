//! Dialogs, notices, and text that is there to be copied.

use std::sync::Arc;

use leptos::html::{Dialog, Textarea};
use leptos::prelude::*;

use super::{Live, button, group, live, nothing, unique_id, when};
use crate::browser::clipboard;
use crate::state::{Action, Notice, app};

/// A modal dialog that shows while `open` holds, and calls `close` when it is dismissed.
pub fn dialog(
    title: &'static str,
    open: Live<bool>,
    close: Action,
    content: Live<AnyView>,
) -> AnyView {
    let frame = move || {
        let (node, close) = (NodeRef::<Dialog>::new(), close.clone());
        node.on_load(|dialog| _ = dialog.show_modal());
        view! {
            <dialog node_ref=node aria-label=title on:close=move |_: web_sys::Event| close()>
                <div class="title">
                    <h2>{title}</h2>
                    {button("Close", move || _ = node.get_untracked().inspect(web_sys::HtmlDialogElement::close))}
                </div>
                {content()}
                {notice()}
            </dialog>
        }
        .into_any()
    };
    when(move || open(), frame)
}

/// The current notice. A modal dialog hides the page's from everyone, so it has its own.
pub fn notice() -> AnyView {
    let app = app();
    let content = move || {
        let Some(Notice { text, action }) = app.notice.get() else { return nothing() };
        let act = |(label, action): (&'static str, Action)| {
            button(label, move || {
                app.notice.set(None);
                action();
            })
        };
        group(
            "notice",
            [
                text.into_any(),
                action.map_or_else(nothing, act),
                button("Dismiss", move || app.notice.set(None)),
            ],
        )
    };
    view! { <div class="notices" role="status">{live(content)}</div> }.into_any()
}

/// Text in a selectable box, with a Copy button that says "Copied" only if it did.
pub fn copyable(
    label: &'static str,
    rows: u32,
    text: impl Fn() -> String + Send + Sync + 'static,
) -> AnyView {
    fn erased(label: &'static str, rows: u32, text: Live<String>) -> AnyView {
        let (text, outcome, node, id) = (
            Memo::new(move |_| text()),
            RwSignal::new(""),
            NodeRef::<Textarea>::new(),
            unique_id(),
        );
        Effect::new(move || {
            text.track();
            outcome.set("");
        });
        let copy = move || {
            node.get_untracked().inspect(web_sys::HtmlTextAreaElement::select);
            let text = text.get_untracked();
            leptos::task::spawn_local(async move {
                let copied = clipboard::copy(&text).await;
                outcome.try_set(if copied {
                    "Copied"
                } else {
                    "The browser refused. The text is selected: press Ctrl+C or ⌘C."
                });
            });
        };
        view! {
            <div class="stack">
                <label for=id.clone()>{label}</label>
                <textarea id=id node_ref=node rows=rows readonly prop:value=move || text.get() />
                <div class="row">{button("Copy", copy)}<span role="status">{move || outcome.get()}</span></div>
            </div>
        }
        .into_any()
    }
    erased(label, rows, Arc::new(text))
}
