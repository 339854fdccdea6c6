//! A scenario's inputs, sorted by how far they can be trusted.

use alloc::string::String;
use alloc::{format, vec::Vec};

use crate::input::{Input, Part, Quantity, Section, Value};
use crate::presets::{Preset, Provenance};
use crate::scenario::{Model, Scenario};
use crate::units::format::price;
use crate::wording::{Words, measured_inputs, uncounted_losses};

const LIMITS: &str = "MTBF is the mean time between failures. This is a model: it has been up to 4 percentage points above published runs whose times are known, and further from others.";

/// A paragraph each for what was measured, what was given, what is published and what is assumed, and then the model's limits.
pub(super) fn grounds(scenario: &Scenario) -> Vec<String> {
    let words = Words::new(&scenario.cluster);
    let preset = Preset::nearest(scenario);
    let original = preset.map(Preset::scenario).unwrap_or_default();
    let mut given = Vec::new();
    let mut published = Vec::new();
    let mut assumed = Vec::new();
    let mut sources = Vec::new();
    let inputs = Part::Cluster.inputs().chain(Section::Money.inputs()).chain([Input::StepTime]);
    for input in inputs.filter(|&input| is_stated(input, scenario) && !input.is_measured(scenario))
    {
        let is_own = input.get(scenario) != input.get(&original);
        let is_left = !input.is_changed(scenario) && input.spec().quantity != Quantity::Count;
        let list = match preset.and_then(|preset| preset.provenance(input)) {
            _ if input == Input::SoftMtbf && Preset::gave_soft_faults(&scenario.cluster) => {
                &mut assumed
            }
            _ if is_own && is_left => &mut assumed,
            _ if is_own => &mut given,
            Some(Provenance::Published(source)) => {
                sources.extend(
                    (!sources.contains(&source) && !source.starts_with("the same"))
                        .then_some(source),
                );
                &mut published
            }
            // A plan is for the size that its reader sees, whoever put it there.
            _ if input == Input::Racks => &mut given,
            Some(Provenance::Assumed(_)) | None => &mut assumed,
        };
        list.push(stated(words, input, scenario));
    }
    let sources = format!(" Sources: {}.", sources.join("; "));
    let lists = [
        ("Measured", measured_inputs(scenario), ""),
        ("Given or derived", given, ""),
        ("Published", published, sources.as_str()),
        ("Assumed", assumed, ""),
    ];
    let paragraphs = lists
        .iter()
        .filter(|(_, list, _)| !list.is_empty())
        .map(|(name, list, after)| format!("{name}: {}.{after}", list.join("; ")));
    paragraphs
        .chain([format!("{LIMITS} {}", uncounted_losses(scenario).unwrap_or_default())
            .trim_end()
            .into()])
        .collect()
}

/// Such as "time to repair 24 h", or "the refined model".
fn stated(words: Words, input: Input, scenario: &Scenario) -> String {
    let shown = input.shown(scenario);
    match (input, input.get(scenario)) {
        (Input::Price, Value::Number(amount)) => format!("{} for a GPU-hour", price(amount)),
        (Input::Model, _) if scenario.cluster.model == Model::Paper => "the published model".into(),
        (Input::Model, _) => "the refined model".into(),
        (_, Value::Choice(_)) => {
            format!("{} {}", words.within_sentence(input), shown.to_ascii_lowercase())
        }
        _ => format!("{} {shown}", words.within_sentence(input)),
    }
}

/// Whether `input` does anything, and says more than that something is absent or left to the plan.
fn is_stated(input: Input, scenario: &Scenario) -> bool {
    let says_something = match (input.get(scenario), input.spec().quantity) {
        (Value::Unset | Value::Best | Value::Never, _) => false,
        (Value::Number(_), _) if input == Input::PreemptSaved => true,
        (Value::Number(number), Quantity::Count) => number > 1.0 || input == Input::SpareBlocks,
        (Value::Number(number), _) => number > 0.0 || input.spec().is_main,
        (Value::Choice(_), _) => input.is_changed(scenario) || input.spec().is_main,
        (Value::Range(_), _) => true,
    };
    says_something && input.applies(scenario)
}
