//! A scenario's inputs in a line or a paragraph.

use alloc::{format, string::String, vec::Vec};

use super::Words;
use crate::input::{Input, Part, Value};
use crate::presets::PRESETS;
use crate::scenario::Scenario;

/// The inputs behind a result, in one paragraph: the main ones, and any other that is not at its
/// default, if they do anything. Those of the view's `own` part count too.
pub fn assumptions(scenario: &Scenario, own: Part) -> String {
    let words = Words::new(&scenario.cluster);
    let is_stated = |input: &&Input| {
        input.applies(scenario)
            && (input.spec().is_main
                || input.is_changed(scenario)
                    && [Part::Cluster, Part::Project, own].contains(&input.section().part()))
    };
    let stated = |&input: &Input| format!("{}: {}", words.label(input), input.shown(scenario));
    let inputs: Vec<String> = Input::ALL.iter().filter(is_stated).map(stated).collect();

    let strategies = words.names(&scenario.cluster.fitting_strategies());
    format!("{} · Strategies: {strategies}", inputs.join(" · "))
}

/// A few words that tell `scenario` from others like it: how it differs from the nearest preset.
pub fn key_facts(scenario: &Scenario) -> String {
    const LISTED: usize = 3;
    let differences = PRESETS.iter().map(|preset| preset.differences(scenario));
    let inputs = differences.min_by_key(Vec::len).unwrap_or_default();
    let words = Words::new(&scenario.cluster);
    let fact = |&input: &Input| format!("{} {}", words.label(input), input.shown(scenario));
    let mut facts: Vec<String> = inputs.iter().take(LISTED).map(fact).collect();
    match inputs.len() {
        0 => facts.push("A preset's inputs".into()),
        1..=LISTED => {}
        count => facts.push(format!("{} more", count - LISTED)),
    }
    facts.join(", ")
}

/// What a change of these `values` is about to do: "This sets: Node MTBF 2,520 h, Time to repair 40 h."
pub fn settings(words: Words, values: &[(Input, Value)]) -> String {
    let setting =
        |&(input, value): &(Input, Value)| format!("{} {}", words.label(input), input.show(value));
    match values {
        [] => "This sets nothing.".into(),
        _ => format!("This sets: {}.", values.iter().map(setting).collect::<Vec<_>>().join(", ")),
    }
}
