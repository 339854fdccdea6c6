//! Points out the inputs that were given in vain, or may have been misread.

use sparewise_core::Scenario;
use sparewise_core::input::{Input, Part, Quantity, Section};

use crate::arguments::Source;
use crate::output;

/// A command, and what it reads besides the cluster.
pub struct Reader {
    name: &'static str,
    reads: fn(Input) -> bool,
}

impl Reader {
    pub const PLAN: Self = Self {
        name: "plan",
        reads: |input| {
            input.section().part() == Part::Project
                || matches!(input, Input::StepTime | Input::Dashboard)
        },
    };
    pub const PLAN_JSON: Self = Self {
        name: "plan --json",
        reads: |input| matches!(input.section(), Section::Sizing | Section::Allocation),
    };
    pub const SIMULATE: Self =
        Self { name: "simulate", reads: |input| input.section().part() == Part::Simulation };
    pub const SWEEP: Self = Self { name: "sweep", reads: |_| false };
    pub const SETTINGS: Self = Self {
        name: "settings",
        reads: |input| matches!(input, Input::StepTime | Input::Allocation),
    };

    /// Writes a line to standard error for each such input of `scenario` that `source` gives.
    pub fn warn(&self, source: &Source, scenario: &Scenario) {
        for &input in Input::ALL {
            if let Some(warning) = self.warning(input, source.set_to(input.spec().key), scenario) {
                output::tell(&warning);
            }
        }
    }

    /// What to say of `input`, which `--set` may have given as this `text`.
    fn warning(&self, input: Input, text: Option<&str>, scenario: &Scenario) -> Option<String> {
        let key = input.spec().key;
        if input.section().part() != Part::Cluster && !(self.reads)(input) {
            let meant =
                Input::meant_by(key).map(|meant| format!(" Did you mean “{}”?", meant.spec().key));
            return (text.is_some() || input.is_changed(scenario)).then(|| {
                format!(
                    "sparewise {} does not read “{key}”, so it changes nothing.{}",
                    self.name,
                    meant.unwrap_or_default()
                )
            });
        }
        // A link from the page holds inputs that are idle, and always spells out its units.
        let text = text?;
        if is_idle(input, scenario) {
            return Some(format!("“{key}” changes nothing in this scenario."));
        }
        let is_bare = matches!(input.spec().quantity, Quantity::Time(_))
            && text.parse().is_ok_and(|bare: f64| bare > 0.0);
        is_bare.then(|| {
            format!("“{key}={text}” has no unit, and is read as {}.", input.shown(scenario))
        })
    }
}

/// Whether `input` does nothing in `scenario`, and would do nothing at its default either.
fn is_idle(input: Input, scenario: &Scenario) -> bool {
    let mut reset = scenario.clone();
    !input.applies(scenario)
        && input.set(&mut reset, input.default_value()).is_ok()
        && !input.applies(&reset)
}
