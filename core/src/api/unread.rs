//! Points out the inputs that were given in vain, or may have been misread.

use alloc::{format, string::String, vec::Vec};

use crate::input::{Input, Part, Quantity, Section, Value};
use crate::scenario::{Cluster, Scenario};

/// What a scenario is asked. Each reads the cluster, and only some of the other inputs.
///
/// ```
/// # use sparewise_core::{Question, Scenario};
/// let given = [("nodes", "512")];
/// let mut scenario = Scenario::default();
/// scenario.set_all(given)?;
/// let warnings = Question::Decide.warnings(&scenario, &given);
/// assert!(warnings[0].ends_with("so it changes nothing. Did you mean “racks”?"));
/// # Ok::<(), sparewise_core::InputError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Question {
    /// That of [`decide`](crate::decide).
    Decide,
    /// That of [`explain`](crate::explain), which also tells of money and days.
    Explain,
    /// That of [`simulate`](crate::simulate).
    Simulate,
    /// That of [`sweep`](crate::sweep).
    Sweep,
    /// That of [`write_settings`](crate::write_settings).
    WriteSettings,
}

impl Question {
    /// A sentence for each input of `scenario` that the answer ignores, and for each time with no unit.
    /// `given` are the keys and values that the user has just set.
    pub fn warnings(
        self,
        scenario: &Scenario,
        given: &[(impl AsRef<str>, impl AsRef<str>)],
    ) -> Vec<String> {
        let warning = |&input: &Input| {
            let own = given.iter().rfind(|(key, _)| key.as_ref() == input.spec().key);
            self.warning(input, own.map(|(_, text)| text.as_ref()), scenario)
        };
        Input::ALL.iter().filter_map(warning).collect()
    }

    fn asker(self) -> &'static str {
        match self {
            Self::Decide => "The plan's report",
            Self::Explain => "sparewise plan",
            Self::Simulate => "sparewise simulate",
            Self::Sweep => "sparewise sweep",
            Self::WriteSettings => "sparewise settings",
        }
    }

    fn reads(self, input: Input) -> bool {
        let part = input.section().part();
        part == Part::Cluster
            || match self {
                Self::Decide => matches!(input.section(), Section::Sizing | Section::Allocation),
                Self::Explain => {
                    part == Part::Project || matches!(input, Input::StepTime | Input::Dashboard)
                }
                Self::Simulate => part == Part::Simulation,
                Self::Sweep => false,
                Self::WriteSettings => matches!(input, Input::StepTime | Input::Allocation),
            }
    }

    /// What to say of `input`, which may have been given as this `text`.
    fn warning(self, input: Input, text: Option<&str>, scenario: &Scenario) -> Option<String> {
        let key = input.spec().key;
        if !self.reads(input) {
            let meant =
                Input::meant_by(key).map(|meant| format!(" Did you mean “{}”?", meant.spec().key));
            return (text.is_some() || input.is_changed(scenario)).then(|| {
                format!(
                    "{} does not read “{key}”, so it changes nothing.{}",
                    self.asker(),
                    meant.unwrap_or_default()
                )
            });
        }
        // A link from the page holds inputs that are idle, and always spells out its units.
        let text = text?;
        if is_idle(input, scenario) {
            return Some(format!("“{key}” changes nothing in this scenario."));
        }
        if let Some(baseline) = oversized_baseline(input, scenario) {
            return Some(format!(
                "Each GPU is counted as slower than in a block of {baseline}, which such a node cannot form. Set “baseline” and “domain” to {text} too."
            ));
        }
        missing_unit(input, text, input.get(scenario))
    }
}

/// Says how `text` was read, as this `value`, if it is a time or a range of times with no unit.
pub(super) fn missing_unit(input: Input, text: &str, value: Value) -> Option<String> {
    let is_bare = matches!(input.spec().quantity, Quantity::Time(_))
        && !text.contains(char::is_alphabetic)
        && value.number().is_some_and(|time| time > 0.0);
    is_bare.then(|| {
        format!("“{}={text}” has no unit, and is read as {}.", input.spec().key, input.show(value))
    })
}

/// Whether `input` does nothing in `scenario`, and would do nothing at its default either.
fn is_idle(input: Input, scenario: &Scenario) -> bool {
    let mut reset = scenario.clone();
    !input.applies(scenario)
        && input.set(&mut reset, input.default_value()).is_ok()
        && !input.applies(&reset)
}

/// The baseline block of `scenario`, if `input` has made its servers smaller than that.
fn oversized_baseline(input: Input, scenario: &Scenario) -> Option<u32> {
    let Cluster { hardware, speed, .. } = &scenario.cluster;
    let is_resized = input == Input::GpusPerTray && hardware.trays == 1;
    Some(speed.baseline_gpus).filter(|&baseline| is_resized && baseline > hardware.gpus_per_tray)
}
