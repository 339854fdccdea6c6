//! A section that folds away.

use leptos::prelude::*;

use super::Hint;

/// Its children are built when it is first opened.
#[component]
pub fn Fold(
    title: &'static str,
    /// What it holds, in a few words.
    #[prop(optional, into)]
    summary: Signal<String>,
    /// Whether it starts open.
    #[prop(optional)]
    open: bool,
    children: ChildrenFn,
) -> impl IntoView {
    let opened = RwSignal::new(open);
    let summary = Memo::new(move |_| summary.get());
    view! {
        <details open=open on:toggle=move |_| _ = opened.try_set(true)>
            <summary>
                <span>{title}</span>
                <small>{move || summary.get()}</small>
            </summary>
            <Show when=move || opened.get()>{untrack(|| children())}</Show>
        </details>
    }
}

/// A quiet line that opens into its `detail`. It takes no room while it is empty.
#[component]
pub fn Footnote(
    #[prop(into)] line: Signal<String>,
    #[prop(into)] detail: Signal<String>,
) -> impl IntoView {
    let line = Memo::new(move |_| line.get());
    view! {
        <details class="footnote" hidden=move || line.read().is_empty()>
            <summary>{move || line.get()}</summary>
            <Hint text=detail />
        </details>
    }
}
