//! The parts that views are built from.
//!
//! They take and give type-erased views and closures, so that each is compiled once however
//! often it is used. That keeps the wasm small.

mod canvas;
mod card;
mod controls;
mod dialog;
mod entry;
mod export;
mod field;
mod table;
mod text;

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use leptos::prelude::*;

pub use canvas::Probe;
pub use card::Card;
pub use controls::{
    button, checkbox, file_picker, fold, primary_button, progress, refusal, select, tabs, text_area,
};
pub use dialog::{copyable, dialog, notice};
pub use entry::entry;
pub use export::{Export, assumptions, export_dialog};
pub use field::{field, fields};
pub use table::{Row, Table, table};
pub use text::{Answer, answer, hint, problem};

/// A value that is worked out afresh when a signal that it reads changes.
pub type Live<T> = Arc<dyn Fn() -> T + Send + Sync>;

/// A view that is rebuilt when a signal that it reads changes.
pub fn live(view: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn erased(view: Live<AnyView>) -> AnyView {
        (move || view()).into_any()
    }
    erased(Arc::new(view))
}

/// A view that exists only while `condition` holds, and keeps its state while it does.
pub fn when(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    view: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    switch(
        move || usize::from(condition()),
        move |holds| if holds == 1 { view() } else { nothing() },
    )
}

/// One of several views, built anew only when `choice` changes.
pub fn switch(
    choice: impl Fn() -> usize + Send + Sync + 'static,
    view: impl Fn(usize) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn erased(choice: Live<usize>, view: Arc<dyn Fn(usize) -> AnyView + Send + Sync>) -> AnyView {
        let choice = Memo::new(move |_| choice());
        // A keyed list, because views that are type-erased alike would else be patched into each other.
        view! { <For each=move || [choice.get()] key=|&choice| choice children=move |choice| untrack(|| view(choice)) /> }.into_any()
    }
    erased(Arc::new(choice), Arc::new(view))
}

/// A `div` of this `class` around `children`.
pub fn group(class: &'static str, children: impl Into<Vec<AnyView>>) -> AnyView {
    fn erased(class: &'static str, children: Vec<AnyView>) -> AnyView {
        view! { <div class=class>{children}</div> }.into_any()
    }
    erased(class, children.into())
}

pub fn nothing() -> AnyView {
    ().into_any()
}

/// An element id that no other widget has.
fn unique_id() -> String {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    format!("w{}", NEXT.fetch_add(1, Ordering::Relaxed))
}
