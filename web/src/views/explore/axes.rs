//! The controls that choose an axis and its range.

use leptos::prelude::*;
use sparewise_core::document::Axis;
use sparewise_core::input::Input;

use super::Field;
use crate::widgets::{entry, group, select};

/// The controls of the map's horizontal axis (0), its vertical one (1) or the sweep's (2).
pub(super) fn controls(Field { app, axes, .. }: Field, which: usize) -> AnyView {
    let inputs = || Input::ALL.iter().copied().filter(|input| input.is_axis());
    let axis = move || axes.read()[which];
    let options = move || {
        (
            inputs().map(|input| input.spec().label.into()).collect(),
            inputs().position(|input| input == axis().input()).unwrap_or(0),
        )
    };
    let choose = move |index: usize| {
        let Some(input) = inputs().nth(index) else { return };
        app.edit(&|document| match which {
            // A map needs two different inputs, so taking the other axis's swaps them.
            0 | 1 if document.axes[1 - which].input() == input => document.axes.swap(0, 1),
            _ => document.axes[which] = Axis::usual(input),
        });
    };
    let end = move |label: &'static str, end: usize| {
        let ends = move || <[f64; 2]>::from(axis().scale().ends());
        let commit = move |text: &str| {
            let (input, mut ends) = (axis().input(), ends());
            let changed = input.parse_typed(text, ends[end]).and_then(|value| {
                ends[end] = value;
                app.try_edit("axis", &|document| {
                    Axis::new(input, ends[0], ends[1]).map(|axis| document.axes[which] = axis)
                })
            });
            changed.map_err(|error| error.to_string())
        };
        entry(label, move || axis().input().show(ends()[end]), commit)
    };
    let [name, from, to] = [
        ["Across", "Left end", "Right end"],
        ["Up", "Bottom end", "Top end"],
        ["Input", "From", "To"],
    ][which];
    group("axis", [select(name, options, choose), end(from, 0), end(to, 1)])
}
