//! A scenario as keys and values, and back.

use alloc::{format, string::String, vec::Vec};

use super::{Pair, join, set_aside, split};
use crate::error::InputError;
use crate::input::{Input, Section};
use crate::math::rank;
use crate::scenario::{Scenario, Strategies, Strategy};
use crate::units::format::quoted;

/// The most characters in a name.
pub const MAX_NAME_CHARS: usize = 120;

impl Scenario {
    /// The fragment of a link to this scenario, starting with `#v=1`.
    pub fn to_link(&self) -> String {
        join(&pairs_of(self))
    }

    /// Sets the input with the link key `key` to `text`, as a link or a person would spell it.
    ///
    /// # Errors
    /// The key is unknown or the value breaks a rule. The scenario is then unchanged.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), InputError> {
        match key {
            "name" if text.chars().count() > MAX_NAME_CHARS => {
                let rule = format!("it holds at most {MAX_NAME_CHARS} characters");
                return Err(InputError::new("Name", key, text, &rule));
            }
            "name" => self.name = text.into(),
            "strategies" => {
                let strategies = Strategies::parse(text)?;
                strategies
                    .listed()
                    .iter()
                    .try_for_each(|item| self.cluster.hardware.check_fit(item))?;
                self.cluster.strategies = strategies;
            }
            "measured" => {
                let input = |own: &str| {
                    Input::with_key(own.trim()).ok_or_else(|| {
                        InputError::new(
                            "Measured",
                            key,
                            text,
                            "it must be keys of inputs, with commas between them",
                        )
                    })
                };
                let inputs: Vec<Input> = text
                    .split(',')
                    .filter(|own| !own.is_empty())
                    .map(input)
                    .collect::<Result<_, _>>()?;
                Input::mark_measured(self, &inputs);
            }
            set_aside::KEY => self.cluster.strategies = set_aside::read(&self.cluster, text)?,
            _ => {
                let input = Input::with_key(key).ok_or_else(|| {
                    let meant = Input::meant_by(key)
                        .map(|meant| format!(" Did you mean {}?", quoted(meant.spec().key)));
                    let message = format!(
                        "{} is not a key of a version 1 link.{}",
                        quoted(key),
                        meant.unwrap_or_default()
                    );
                    InputError::other(key, message)
                })?;
                input.set(self, input.parse(text)?)?;
            }
        }
        Ok(())
    }
}

/// The pairs that describe `scenario`: the cluster's size, the other main inputs, then whatever
/// is not at its default.
pub(crate) fn pairs_of(scenario: &Scenario) -> Vec<Pair> {
    let default = Scenario::default();
    let cluster = &scenario.cluster;
    let mut size = Vec::new();
    let mut main = Vec::new();
    let mut rest = Vec::new();
    for &input in Input::ALL {
        let spec = input.spec();
        let value = input.get(scenario);
        let pairs = match spec.is_main {
            true if input.section() == Section::Cluster => &mut size,
            true => &mut main,
            false if value != input.get(&default) => &mut rest,
            false => continue,
        };
        pairs.push((spec.key.into(), input.write(value)));
    }
    rest.extend(set_aside::write(cluster).map(|text| (set_aside::KEY.into(), text)));
    if cluster.strategies != Strategies::ByRack {
        rest.push(("strategies".into(), Strategy::write_list(&cluster.fitting_strategies())));
    }
    if !scenario.measured.is_empty() {
        rest.push(("measured".into(), scenario.measured.join(",")));
    }
    if !scenario.name.is_empty() {
        rest.push(("name".into(), scenario.name.clone()));
    }
    [size, main, rest].concat()
}

/// Reads a link that has only a scenario's keys. Bad ones are added to `problems`.
pub(crate) fn read_scenario(link: &str, problems: &mut Vec<InputError>) -> Scenario {
    let mut scenario = Scenario::default();
    let pairs = split(link, problems);
    problems.extend(set_keys(&mut scenario, &pairs));
    scenario
}

/// Sets each key of `pairs` in `scenario`, in whatever order they come, and returns why any was refused.
#[must_use]
pub fn set_keys(scenario: &mut Scenario, pairs: &[Pair]) -> Vec<InputError> {
    let mut problems = Vec::new();
    let mut values = Vec::new();
    let mut others = Vec::new();
    for (key, text) in pairs {
        match Input::with_key(key).map(|input| input.parse(text).map(|value| (input, value))) {
            Some(Ok(value)) => values.push(value),
            Some(Err(problem)) => problems.push(problem),
            None => others.push((key, text)),
        }
    }
    problems.extend(Input::set_each(scenario, &values));
    // Strategies need the rack, and those set aside need the others.
    rank(&mut others, |&(key, _)| (key != set_aside::KEY).into());
    problems.extend(others.into_iter().filter_map(|(key, text)| scenario.set(key, text).err()));
    problems
}
