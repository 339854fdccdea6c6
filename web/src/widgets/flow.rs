//! Leptos's `Show` and `For`, which are compiled anew for each use, behind components that are compiled once.

use leptos::either::Either;
use leptos::prelude::*;

/// Its children, for as long as `when` holds.
#[component]
pub fn If(
    #[prop(into)] when: Signal<bool>,
    #[prop(optional, into)] fallback: ViewFn,
    children: ChildrenFn,
) -> impl IntoView {
    let holds = Memo::new(move |_| when.get());
    move || if holds.get() { Either::Left(children()) } else { Either::Right(fallback.run()) }
}

/// A view of each item. It is built when the item's key first appears, and kept for as long as that stays.
#[component]
pub fn Each<T: Send + 'static, V: IntoView + 'static>(
    items: impl Fn() -> Vec<T> + Send + 'static,
    key: fn(&T) -> String,
    children: impl Fn(T) -> V + Copy + Send + 'static,
) -> impl IntoView {
    let keyed = move |item: T| Keyed {
        key: key(&item),
        build: Box::new(move || children(item).into_any()),
    };
    list(Box::new(move || items().into_iter().map(keyed).collect()))
}

/// The same for the numbers from 0 up to `count`.
#[component]
pub fn Repeat(
    #[prop(into)] count: Signal<usize>,
    #[prop(into)] each: Callback<(usize,), AnyView>,
) -> impl IntoView {
    let count = Memo::new(move |_| count.get());
    view! { <Each items=move || (0..count.get()).collect() key=usize::to_string children=move |index| each.run((index,)) /> }
}

struct Keyed {
    key: String,
    build: Box<dyn FnOnce() -> AnyView + Send>,
}

fn list(items: Box<dyn Fn() -> Vec<Keyed> + Send>) -> impl IntoView {
    view! { <For each=items key=|item: &Keyed| item.key.clone() children=|item: Keyed| (item.build)() /> }
}
