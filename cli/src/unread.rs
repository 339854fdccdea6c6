//! Points out the inputs that were given to a command which does not read them.

use sparewise_core::Scenario;
use sparewise_core::input::{Input, Part, Section};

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
        reads: |input| input.section().part() == Part::Project || input == Input::StepTime,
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

    /// Writes a line to standard error for each input of `scenario` that `source` gives in vain.
    pub fn warn(&self, source: &Source, scenario: &Scenario) {
        let is_unread =
            |input: &Input| input.section().part() != Part::Cluster && !(self.reads)(*input);
        let is_given = |input: &Input| input.is_changed(scenario) || source.sets(input.spec().key);
        for input in Input::ALL.iter().copied().filter(is_unread).filter(is_given) {
            let key = input.spec().key;
            let meant =
                Input::meant_by(key).map(|meant| format!(" Did you mean “{}”?", meant.spec().key));
            output::tell(&format!(
                "sparewise {} does not read “{key}”, so it changes nothing.{}",
                self.name,
                meant.unwrap_or_default()
            ));
        }
    }
}
