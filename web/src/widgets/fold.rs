//! A section that folds away.

use leptos::prelude::*;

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
