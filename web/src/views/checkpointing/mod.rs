//! Checkpointing: how often should we save, and what does the protocol cost at this scale?

mod interval;
mod phases;
mod scale;
mod timeout;

use leptos::prelude::*;
use sparewise_core::input::{Input, Section};
use sparewise_core::protocol::{Curves, Parameters};
use sparewise_core::scenario::Inputs;

use crate::state::{Background, app};
use crate::widgets::{answer, group, hint, progress, when};

/// The sections that this view adds to the scenario panel.
pub const SECTIONS: [Section; 5] = [
    Section::Coordination,
    Section::Storage,
    Section::Application,
    Section::Rollback,
    Section::Bursts,
];

pub fn view() -> AnyView {
    let app = app();
    let system = Memo::new(move |_| {
        app.focus
            .read()
            .as_ref()
            .map(|focus| Parameters::new(&app.document.read().scenario, &focus.performance))
    });
    let curves = Background::new(move || {
        let result = |curves: &mut Curves, _| curves.has_intervals().then(|| curves.clone());
        Some(
            Curves::new(&system.get()?)
                .map(|curves| (curves, result))
                .map_err(|refusal| refusal.to_string()),
        )
    });
    let scope = move || {
        let scenario = app.planned.read();
        let ignored = scenario.is_on(Input::Recovery) || scenario.value(Input::Drift) > 0.0;
        let note = if ignored { " Elastic recovery and drift do not apply here." } else { "" };
        format!(
            "Nodes, failures, detection and the interval come from the scenario; save and restart times follow from the protocol, whose defaults are assumed.{note}"
        )
    };
    let simulated = move || {
        group(
            "view",
            [
                interval::card(curves),
                phases::card(curves),
                phases::timeline(system),
                scale::card(curves),
            ],
        )
    };
    group(
        "view",
        [
            answer(move || interval::verdict(curves)),
            progress("Simulation", curves.control),
            when(move || curves.get().is_some(), simulated),
            when(move || system.read().is_some(), move || timeout::card(system)),
            hint(scope),
        ],
    )
}
