//! What a plan of a real cluster still takes on trust.

use alloc::{format, string::String, vec::Vec};

use super::Words;
use crate::input::Input;
use crate::presets::{Preset, Provenance};
use crate::scenario::{Cluster, Scenario};

/// The figures that an operator could measure.
const MEASURABLE: [Input; 7] = [
    Input::TrayMtbf,
    Input::RackMtbf,
    Input::SwapShare,
    Input::Mttr,
    Input::Save,
    Input::Detect,
    Input::Restart,
];

/// Those that come into play with a second tier, incidents, lending or preemptions, and have only a default until then.
const SECONDARY: [Input; 6] = [
    Input::DurableSave,
    Input::DurableRestart,
    Input::DurableShare,
    Input::IncidentCost,
    Input::Reclaim,
    Input::PreemptSaved,
];

/// Names the figures that stand as a preset assumed them, and the losses that are not counted.
/// A cluster like the paper's gets neither.
pub fn caveats(scenario: &Scenario) -> String {
    let cluster = scenario.cluster();
    let words = Words::new(scenario.cluster());
    if words.is_papers() {
        return String::new();
    }
    let assumed = assumed(scenario).join(", ");
    let sentences = [
        (!assumed.is_empty()).then(|| format!("Assumed: {assumed}.")),
        uncounted_losses(cluster).map(|text| format!("{text} See “Other losses”.")),
    ];
    sentences.into_iter().flatten().collect::<Vec<String>>().join(" ")
}

/// What [`caveats`] says, in a few words.
pub fn caveats_in_brief(scenario: &Scenario) -> String {
    if Words::new(scenario.cluster()).is_papers() {
        return String::new();
    }
    let assumed = match assumed(scenario).len() {
        0 => None,
        1 => Some("1 input is assumed".into()),
        count => Some(format!("{count} inputs are assumed")),
    };
    match (assumed, uncounted_losses(scenario.cluster())) {
        (Some(assumed), Some(_)) => assumed + ", and slow-downs and incidents are not counted",
        (None, Some(_)) => "Slow-downs and incidents are not counted".into(),
        (assumed, None) => assumed.unwrap_or_default(),
    }
}

fn assumed(scenario: &Scenario) -> Vec<String> {
    let words = Words::new(scenario.cluster());
    still_assumed(scenario, Preset::nearest(scenario))
        .map(|input| setting(scenario, words, input))
        .collect()
}

/// Says that none of the losses beside failures is counted, if so.
pub(crate) fn uncounted_losses(cluster: &Cluster) -> Option<&'static str> {
    (cluster.job.slowdown == 0.0 && cluster.job.planned_every.or(cluster.job.incident_every).is_none())
        .then_some("Slow-downs, planned restarts and incidents are not counted, and often cost several points.")
}

fn still_assumed(
    scenario: &Scenario,
    preset: Option<&'static Preset>,
) -> impl Iterator<Item = Input> {
    let presets = preset.into_iter().flat_map(|preset| {
        let changed = preset.differences(scenario);
        MEASURABLE.into_iter().filter(move |&input| {
            !changed.contains(&input)
                && matches!(preset.provenance(input), Some(Provenance::Assumed(_)))
        })
    });
    let defaults = SECONDARY.into_iter().filter(|input| !input.is_changed(scenario));
    let derived = Preset::gave_soft_faults(scenario.cluster()).then_some(Input::SoftMtbf);
    presets.chain(derived).chain(defaults).filter(|input| input.applies(scenario))
}

/// `time to repair 72 h`.
fn setting(scenario: &Scenario, words: Words, input: Input) -> String {
    format!("{} {}", words.within_sentence(input), input.shown(scenario))
}
