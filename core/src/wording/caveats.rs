//! What a plan of a real cluster still takes on trust.

use alloc::{format, string::String, vec::Vec};

use super::Words;
use crate::input::Input;
use crate::presets::{Preset, Provenance};
use crate::scenario::Scenario;

/// The figures that an operator could measure.
const MEASURABLE: [Input; 7] = [
    Input::TrayMtbf,
    Input::RackMtbf,
    Input::SoftMtbf,
    Input::Mttr,
    Input::Save,
    Input::Detect,
    Input::Restart,
];

/// Names the figures that stand as a preset assumed them, and the losses that are not counted.
/// A cluster like the paper's gets neither.
pub fn caveats(scenario: &Scenario) -> String {
    let (cluster, words) = (scenario.cluster(), Words::new(scenario.cluster()));
    if words.is_papers() {
        return String::new();
    }
    let assumed = still_assumed(scenario, words).join(", ");
    let counts_losses =
        cluster.slowdown > 0.0 || cluster.planned_every.or(cluster.incident_every).is_some();
    let sentences = [
        (!assumed.is_empty()).then(|| format!("Assumed: {assumed}.")),
        (!counts_losses).then(|| {
            "Slow-downs, planned restarts and incidents are not counted, and often cost several points: \
             see “Other losses”."
                .into()
        }),
    ];
    sentences.into_iter().flatten().collect::<Vec<String>>().join(" ")
}

fn still_assumed(scenario: &Scenario, words: Words) -> Vec<String> {
    let Some(preset) = Preset::nearest(scenario) else { return Vec::new() };
    let changed = preset.differences(scenario);
    MEASURABLE
        .into_iter()
        .filter(|input| input.applies(scenario) && !changed.contains(input))
        .filter(|&input| matches!(preset.provenance(input), Some(Provenance::Assumed(_))))
        .map(|input| {
            let label = words.label(input);
            let (initial, rest) = label.split_at(1);
            format!("{}{rest} {}", initial.to_lowercase(), input.shown(scenario))
        })
        .collect()
}
