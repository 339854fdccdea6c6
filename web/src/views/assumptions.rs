//! What the open view rests on, for its exports and its print.

use leptos::prelude::*;
use sparewise_core::document::View;
use sparewise_core::input::Part;
use sparewise_core::offers::title;
use sparewise_core::wording::assumptions;

use super::rates::{Inbox, stated};
use crate::state::use_app;
use crate::widgets::Assumptions;

/// Provides them to every card, and returns them.
pub fn provide_assumptions() -> Signal<String> {
    let app = use_app();
    let inbox = use_context::<Inbox>();
    let text = Signal::derive(move || {
        let document = app.document.read();
        let scenario = &document.scenario;
        let page = &document.page;
        let name = if scenario.name().is_empty() { "Sparewise" } else { scenario.name() };
        let with = |own: Part| format!("{name} · {}", assumptions(scenario, own));
        match page.shown_view() {
            View::Plan => with(Part::Cluster),
            View::Explore => with(Part::Explore),
            View::Simulate => with(Part::Simulation),
            View::Checkpointing => with(Part::Protocol),
            View::Measure => stated(scenario, inbox),
            View::Compare => {
                let each = |(place, scenario)| {
                    format!(
                        "{} · {}.",
                        title(place, scenario),
                        assumptions(scenario, Part::Cluster)
                    )
                };
                document.scenarios().enumerate().map(each).collect::<Vec<_>>().join(" ")
            }
        }
    });
    provide_context(Assumptions(text));
    text
}
