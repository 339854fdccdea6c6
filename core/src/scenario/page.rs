//! Settings of the page's views that travel with a scenario.

use crate::choice::choice;
use crate::units::{Mtbf, Time};

choice! {
    /// What the colours of the map show.
    MapColour {
        Winner "winner" "Best strategy",
        Goodput "goodput" "Goodput",
        Margin "margin" "Winner's margin",
        Loss "loss" "Loss from today's choice",
    }
}

choice! {
    /// What is measured.
    RateSource {
        Run "run" "A training run",
        Log "log" "An outage log",
        Parts "parts" "A parts list",
        Converter "converter" "A single figure",
    }
}

/// The settings of the map and the levers.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a tick box of its own")]
pub struct ExploreSettings {
    /// What the map's colours show.
    pub colour: MapColour,
    /// Whether the map counts the model gain.
    pub model_gain: bool,
    /// Whether it counts the hardware gain.
    pub hardware_gain: bool,
    /// Whether it counts the placement constraint.
    pub placement: bool,
    /// Whether four maps are shown, each counting one more effect.
    pub four_panels: bool,
    /// The factor by which each lever is improved.
    pub lever_factor: f64,
}

/// The settings of the Measure view.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RatesSettings {
    /// What the view starts from.
    pub source: RateSource,
    /// The units that a log covers.
    pub fleet: Option<u32>,
    /// The ETTR that the user's dashboard shows.
    pub dashboard: Option<f64>,
    /// The nodes that a job runs on.
    pub cluster_nodes: u32,
    /// The figure that is converted, if it is not the tray MTBF.
    pub unit_mtbf: Option<Mtbf>,
    /// How long a job must run without a failure.
    pub run_length: Time,
    /// Failures that were counted (k).
    pub seen_failures: u32,
    /// Units that were watched (n).
    pub seen_units: u32,
    /// How long each was watched (t).
    pub seen_time: Time,
    /// The confidence of the bounds on the MTBF.
    pub confidence: f64,
}
