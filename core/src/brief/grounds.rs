//! A scenario's inputs, sorted by how far they can be trusted.

use alloc::string::String;
use alloc::{format, vec::Vec};

use crate::input::{Input, Part, Quantity, Section, Value};
use crate::offers::USUAL_WORTH;
use crate::presets::{Preset, Provenance};
use crate::scenario::Scenario;
use crate::units::format::{price, whole};
use crate::wording::{Words, uncounted_losses};

const LIMITS: &str = "The figures are averages from a model, and the spans under them hold 9 cases of 10. The model has been up to 4 percentage points above published runs whose times are known, and further from others.";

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
    let mut measured = Vec::new();
    for input in inputs.filter(|&input| is_stated(input, scenario)) {
        let is_own = input.get(scenario) != input.get(&original);
        let is_left = !input.is_changed(scenario) && input.spec().quantity != Quantity::Count;
        let list = match preset.and_then(|preset| preset.provenance(input)) {
            _ if input.is_measured(scenario) => &mut measured,
            _ if input == Input::SoftMtbf && Preset::gave_soft_faults(&scenario.cluster) => {
                &mut assumed
            }
            _ if input == Input::Lend && input.get(scenario) == USUAL_WORTH.into() => &mut assumed,
            _ if is_own && is_left => &mut assumed,
            _ if is_own => &mut given,
            Some(Provenance::Published(source)) => {
                sources.extend(
                    (!sources.contains(&source) && !source.starts_with("the same"))
                        .then_some(source),
                );
                &mut published
            }
            Some(Provenance::Assumed(_)) | None => &mut assumed,
        };
        list.push(stated(words, input, scenario));
    }
    let sources = format!(" Sources: {}.", sources.join("; "));
    let lists = [
        ("Measured", measured, ""),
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

/// `input` in words that need no glossary, such as "a repair takes 24 h".
fn stated(words: Words, input: Input, scenario: &Scenario) -> String {
    let shown = input.shown(scenario);
    let tray = words.tray.word();
    match (input, input.get(scenario)) {
        (Input::Price, Value::Number(amount)) => format!("{} for a GPU-hour", price(amount)),
        (Input::TrayMtbf, _) => format!("each {tray} fails every {shown}"),
        (Input::RackMtbf, _) => format!("each rack fails every {shown}"),
        (Input::SoftMtbf, _) => {
            format!("each {tray} has a fault that a restart cures every {shown}")
        }
        (Input::JobMtbf, _) => format!("the job crashes every {shown}"),
        (Input::Mttr, _) => format!("a repair takes {shown}"),
        (Input::Save, _) => format!("a save of the job's progress takes {shown}"),
        (Input::Detect, _) => format!("a failure is noticed after {shown}"),
        (Input::Restart, _) => format!("a restart takes {shown}"),
        (Input::SwapShare, _) => format!("{shown} of interruptions need a repair"),
        (Input::Group, _) => format!("the job is made of groups of {shown} GPUs"),
        (Input::Drift, Value::Number(drift)) => {
            format!("the failure rate varies by {}% over months", whole(drift * 100.0))
        }
        (_, Value::Choice(_)) => {
            format!("{} {}", words.within_sentence(input), shown.to_ascii_lowercase())
        }
        _ => format!("{} {shown}", words.within_sentence(input)),
    }
}

/// Whether `input` does anything, and says more than that something is absent or left to the plan.
/// The cluster's shape is told elsewhere, and of the speed gains only their effect.
fn is_stated(input: Input, scenario: &Scenario) -> bool {
    let says_something = match (input.get(scenario), input.spec().quantity) {
        (Value::Unset | Value::Best | Value::Never, _) => false,
        (Value::Number(_), _) if input == Input::PreemptSaved => true,
        (Value::Number(number), Quantity::Count) => number > 1.0 || input == Input::SpareBlocks,
        (Value::Number(number), _) => number > 0.0 || input.spec().is_main,
        (Value::Choice(_), _) => input.is_changed(scenario) || input.spec().is_main,
        (Value::Range(_), _) => true,
    };
    let is_told =
        matches!(input.section(), Section::Cluster | Section::Gains) || input == Input::Model;
    says_something && !is_told && input.applies(scenario)
}
