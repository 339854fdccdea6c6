//! The state of the page that a link restores.

use alloc::vec::Vec;

use super::Axis;
use crate::choice::choice;
use crate::input::Input;
use crate::scenario::Strategy;

choice! {
    /// A view of the page.
    View {
        Plan "plan" "Plan",
        Explore "explore" "Explore",
        Simulate "simulate" "Simulate",
        Checkpointing "checkpointing" "Checkpointing",
        Measure "rates" "Measure",
        Compare "compare" "Compare",
    }
}

choice! {
    /// A compact panel, shown alone in a frame.
    Panel {
        Answer "plan" "The answer and table",
        Map "map" "The decision map",
        Breakdown "breakdown" "The breakdown",
    }
}

choice! {
    /// A colour scheme.
    Theme {
        Auto "auto" "As the reader's system",
        Light "light" "Light",
        Dark "dark" "Dark",
    }
}

/// The two axes of a map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MapAxes {
    /// The horizontal one.
    pub across: Axis,
    /// The vertical one.
    pub up: Axis,
}

/// What the page shows, and how.
#[derive(Clone, Debug, PartialEq)]
pub struct PageState {
    /// The view that is open.
    pub view: View,
    /// The strategy whose details are shown, if not the best. It is known by its block alone.
    pub chosen: Option<Strategy>,
    /// The axes of the map.
    pub map: MapAxes,
    /// The axis of the sweep.
    pub sweep: Axis,
    /// The one panel to show, in place of the whole page.
    pub embed: Option<Panel>,
    /// The inputs that an embedded panel lets its reader move.
    pub sliders: Vec<Input>,
    /// The colour scheme.
    pub theme: Theme,
}

impl Default for PageState {
    fn default() -> Self {
        Self {
            view: View::Plan,
            chosen: None,
            map: MapAxes { across: Axis::usual(Input::TrayMtbf), up: Axis::usual(Input::Mttr) },
            sweep: Axis::usual(Input::Mttr),
            embed: None,
            sliders: Vec::new(),
            theme: Theme::Auto,
        }
    }
}

impl View {
    /// Whether all that it shows is worked out from the decision.
    pub fn follows_decision(self) -> bool {
        matches!(self, Self::Explore | Self::Simulate | Self::Checkpointing)
    }
}

impl PageState {
    /// The view that is open, or of which a panel is embedded.
    pub fn shown_view(&self) -> View {
        match self.embed {
            Some(Panel::Map) => View::Explore,
            Some(Panel::Answer | Panel::Breakdown) => View::Plan,
            None => self.view,
        }
    }
}
