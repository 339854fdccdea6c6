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

/// Names the figures that stand as a log measured them or a preset assumed them, and the losses that are not counted.
/// A cluster like the paper's gets neither.
pub fn caveats(scenario: &Scenario) -> String {
    let words = Words::new(scenario.cluster());
    if words.is_papers() {
        return String::new();
    }
    let assumed = assumed(scenario).join(", ");
    let measured = measured_inputs(scenario).join(", ");
    let sentences = [
        (!measured.is_empty()).then(|| format!("Measured: {measured}.")),
        (!assumed.is_empty()).then(|| format!("Assumed: {assumed}.")),
        uncounted_losses(scenario).map(String::from),
    ];
    sentences.into_iter().flatten().collect::<Vec<String>>().join(" ")
}

/// What [`caveats`] says, in a few words.
pub fn caveats_in_brief(scenario: &Scenario) -> String {
    if Words::new(scenario.cluster()).is_papers() {
        return String::new();
    }
    let inputs = |count: usize, state: &str| match count {
        0 => None,
        1 => Some(format!("1 input is {state}")),
        _ => Some(format!("{count} inputs are {state}")),
    };
    let counts = [
        inputs(measured_inputs(scenario).len(), "measured"),
        inputs(assumed(scenario).len(), "assumed"),
    ];
    let counts: Vec<String> = counts.into_iter().flatten().collect();
    match (&counts[..], uncounted_losses(scenario)) {
        (_, None) => counts.join(", and "),
        ([], Some(_)) => "Slow-downs and incidents are not counted".into(),
        (_, Some(_)) => counts.join(", ") + ", and slow-downs and incidents are not counted",
    }
}

/// The figures that stand as a log measured them, such as "save time 28 to 33 s".
pub(crate) fn measured_inputs(scenario: &Scenario) -> Vec<String> {
    let words = Words::new(scenario.cluster());
    let in_words = |&input: &Input| match input {
        Input::SoftMtbf => "the rate of interruptions".into(),
        _ => setting(scenario, words, input),
    };
    Input::ALL.iter().filter(|input| input.is_measured(scenario)).map(in_words).collect()
}

fn assumed(scenario: &Scenario) -> Vec<String> {
    let words = Words::new(scenario.cluster());
    still_assumed(scenario, Preset::nearest(scenario))
        .map(|input| setting(scenario, words, input))
        .collect()
}

/// Says that none of the losses beside failures is counted, if so.
pub(crate) fn uncounted_losses(scenario: &Scenario) -> Option<&'static str> {
    let job = &scenario.cluster.job;
    (job.slowdown == 0.0 && job.planned_every.or(job.incident_every).is_none() && !Input::Slowdown.is_measured(scenario))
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
    presets
        .chain(derived)
        .chain(defaults)
        .filter(|input| input.applies(scenario) && !input.is_measured(scenario))
}

/// `time to repair 72 h`.
fn setting(scenario: &Scenario, words: Words, input: Input) -> String {
    format!("{} {}", words.within_sentence(input), input.shown(scenario))
}
