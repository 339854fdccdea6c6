//! The controls that choose an axis and its range.

use leptos::prelude::*;
use sparewise_core::document::{Axis, Document, PageState};
use sparewise_core::input::{Input, Section, Value};

use crate::state::use_app;
use crate::widgets::{Select, TextBox};

/// One of the view's three axes.
#[derive(Clone, Copy)]
pub(super) enum AxisRole {
    Across,
    Up,
    Sweep,
}

#[derive(Clone, Copy)]
enum End {
    Low,
    High,
}

impl AxisRole {
    pub(super) fn of(self, page: &PageState) -> Axis {
        match self {
            Self::Across => page.map.across,
            Self::Up => page.map.up,
            Self::Sweep => page.sweep,
        }
    }

    /// A map needs two different inputs, so taking the other axis's swaps them.
    fn choose(self, page: &mut PageState, input: Input) {
        let map = &mut page.map;
        match self {
            Self::Across if map.up.input() == input => std::mem::swap(&mut map.across, &mut map.up),
            Self::Up if map.across.input() == input => std::mem::swap(&mut map.across, &mut map.up),
            _ => self.set(page, Axis::usual(input)),
        }
    }

    fn set(self, page: &mut PageState, axis: Axis) {
        match self {
            Self::Across => page.map.across = axis,
            Self::Up => page.map.up = axis,
            Self::Sweep => page.sweep = axis,
        }
    }
}

#[component]
pub(super) fn AxisControls(role: AxisRole) -> impl IntoView {
    let app = use_app();
    let (label, low, high) = match role {
        AxisRole::Across => ("Across", "Left end", "Right end"),
        AxisRole::Up => ("Up", "Bottom end", "Top end"),
        AxisRole::Sweep => ("Input", "From", "To"),
    };
    let options = move || {
        let document = app.document.read();
        let words = app.words.get();
        let is_offered = |input: &&Input| {
            // Lending comes after the plan, and moves nothing that is drawn here.
            let moves = input.applies(&document.scenario) && input.section() != Section::Lending;
            input.is_continuous() && (moves || **input == role.of(&document.page).input())
        };
        Input::ALL.iter().filter(is_offered).map(|&input| (input, words.label(input))).collect()
    };
    view! {
        <div class="axis">
            <Select
                label
                options
                chosen=move || role.of(&app.page.read()).input()
                on_choose=move |input| app.edit(|document| role.choose(&mut document.page, input))
            />
            <EndBox label=low role end=End::Low />
            <EndBox label=high role end=End::High />
        </div>
    }
}

#[component]
fn EndBox(label: &'static str, role: AxisRole, end: End) -> impl IntoView {
    let app = use_app();
    let shown = move || {
        let axis = role.of(&app.page.read());
        let (low, high) = axis.scale().ends();
        axis.input().show(match end {
            End::Low => low,
            End::High => high,
        })
    };
    let write = move |text: &str, Document { page, .. }: &mut Document| {
        let input = role.of(page).input();
        let (low, high) = role.of(page).scale().ends();
        let low = Value::Number(low);
        let high = Value::Number(high);
        let axis = match end {
            End::Low => input.parse_typed(text, low).and_then(|low| Axis::new(input, low, high)),
            End::High => input.parse_typed(text, high).and_then(|high| Axis::new(input, low, high)),
        };
        axis.map(|axis| role.set(page, axis)).map_err(|error| error.to_string())
    };
    view! { <TextBox label shown write /> }
}
