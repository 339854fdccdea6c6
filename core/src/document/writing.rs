//! A document as a link.

use alloc::{format, string::String, vec::Vec};

use super::{Axis, COMPARED_KEYS, Document, PageState};
use crate::choice::Choice;
use crate::link;
use crate::scenario::Scenario;

impl Document {
    /// The fragment that restores this document, but for its note.
    pub fn to_link(&self) -> String {
        let page = &self.page;
        let default = PageState::default();
        let mut pairs = link::pairs_of(&self.scenario);
        let mut add =
            |key: &str, text: Option<String>| pairs.extend(text.map(|text| (key.into(), text)));
        add("view", (page.view != default.view).then(|| page.view.spelling().word.into()));
        add("show", page.chosen.map(|strategy| strategy.write()));
        add("map_x", changed_axis(page.map.across, default.map.across));
        add("map_y", changed_axis(page.map.up, default.map.up));
        add("sweep", changed_axis(page.sweep, default.sweep));
        for (key, scenario) in COMPARED_KEYS.iter().zip(&self.compared) {
            add(key, Some(shortest_link(scenario)));
        }
        add("embed", page.embed.map(|panel| panel.spelling().word.into()));
        let sliders: Vec<&str> = page.sliders.iter().map(|input| input.spec().key).collect();
        add("sliders", (!sliders.is_empty()).then(|| sliders.join(",")));
        add("theme", (page.theme != default.theme).then(|| page.theme.spelling().word.into()));
        link::join(&pairs)
    }
}

fn changed_axis(axis: Axis, default: Axis) -> Option<String> {
    let input = axis.input();
    let (low, high) = axis.scale().ends();
    (axis != default).then(|| {
        format!("{},{},{}", input.spec().key, input.write(low.into()), input.write(high.into()))
    })
}

/// A link with no `#`, and with nothing that is at its default.
fn shortest_link(scenario: &Scenario) -> String {
    let mut pairs = link::pairs_of(scenario);
    let defaults = link::pairs_of(&Scenario::default());
    pairs.retain(|pair| !defaults.contains(pair));
    link::join(&pairs)[1..].into()
}
