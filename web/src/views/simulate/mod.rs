//! Simulate: does the formula hold, and how much does a real run vary?

mod finishing;
mod repair_mix;
mod timeline;
mod verdict;

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::input::Section;
use sparewise_core::simulation::Setup;

use crate::state::{Focus, app};
use crate::widgets::group;

/// The sections that this view adds to the scenario panel.
pub const SECTIONS: [Section; 4] =
    [Section::Simulation, Section::Repairs, Section::Lifetimes, Section::Bursts];

pub fn view() -> AnyView {
    let scenario = app().sections(|section| section.feeds_plan() || SECTIONS.contains(&section));
    group(
        "view",
        [
            verdict::section(scenario),
            timeline::card(scenario),
            finishing::card(scenario),
            repair_mix::section(scenario),
        ],
    )
}

/// The chosen strategy and its set-up. If that is refused, the verdict says why.
fn chosen(scenario: Memo<Scenario>) -> Option<(Focus, Setup)> {
    let focus = app().focus.get()?;
    Setup::new(&scenario.read(), &focus.report).ok().map(|setup| (focus, setup))
}
