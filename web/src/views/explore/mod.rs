//! Explore: where does the answer change, and what should we improve first?

mod axes;
mod levers;
mod map;
mod picture;
mod sweep;

use leptos::prelude::*;
use sparewise_core::document::Axis;
use sparewise_core::explore::{Effects, Scout};
use sparewise_core::input::Input;
use sparewise_core::scenario::{Inputs, Strategy};

use crate::state::{App, Background, app};
use crate::widgets::{answer, group};

/// What the maps and the sweeps share.
#[derive(Clone, Copy)]
struct Field {
    app: App,
    /// The plan's strategies, then any that the automatic search finds elsewhere on the axes.
    strategies: Memo<Vec<Strategy>>,
    /// The map's two axes, and the sweep's.
    axes: Memo<[Axis; 3]>,
    /// What the single map counts.
    effects: Memo<Effects>,
}

impl Field {
    fn new() -> Self {
        let app = app();
        let axes = Memo::new(move |_| app.document.read().axes);
        let effects = Memo::new(move |_| Effects::chosen(&app.document.read().scenario));
        let planned = Memo::new(move |_| {
            app.plan.read().strategies.iter().map(Strategy::from).collect::<Vec<_>>()
        });
        let panels = Memo::new(move |_| usize::from(app.value(Input::MapPanels) == 1.0));
        let scouted = Background::new(move || {
            let shown =
                if panels.get() == 1 { Effects::FIGURES.into() } else { vec![effects.get()] };
            let scout = Scout::new(&app.planned.read(), &planned.read(), axes.get(), &shown);
            Some(Ok((scout, |scout: &mut Scout, done: bool| {
                done.then(|| scout.strategies.clone())
            })))
        });
        let strategies = Memo::new(move |_| {
            let planned = planned.get();
            let automatic = app.planned.read().listed().is_empty();
            scouted
                .get()
                .filter(|all| automatic && all.starts_with(&planned))
                .map_or(planned, |all| all.to_vec())
        });
        Self { app, strategies, axes, effects }
    }
}

pub fn view() -> AnyView {
    let field = Field::new();
    group("view", [map_with_answer(field, true), levers::card(), sweep::card(field)])
}

/// The answer and the map alone, for an embedded panel.
pub fn panel() -> AnyView {
    map_with_answer(Field::new(), false)
}

fn map_with_answer(field: Field, full: bool) -> AnyView {
    // The map is started first, so that it gets the first turn after every change.
    let map = map::section(field, full);
    group("view", [answer(sweep::stability(field)), map])
}
