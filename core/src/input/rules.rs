//! Which values an input takes, and changes to a scenario that keep it valid.

use alloc::{format, string::String, vec::Vec};

use super::{Input, Part, Quantity, Section, Spec, Value};
use crate::error::InputError;
use crate::math::Scale;
use crate::scenario::Scenario;

impl Input {
    /// The input that a link calls `key`.
    pub fn with_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|input| input.spec().key == key)
    }

    /// The value that a version 1 link means by leaving it out.
    pub fn default_value(self) -> Value {
        self.get(&Scenario::default())
    }

    /// Whether it is a continuous input of the cluster. Those take ranges, and can be axes.
    pub fn is_continuous(self) -> bool {
        self.section().part() == Part::Cluster
            && !matches!(self.spec().quantity, Quantity::Count | Quantity::Choice(_))
    }

    /// The scale of its usual range: logarithmic when that is wide.
    pub fn usual_scale(self) -> Scale {
        let (low, high) = self.spec().usual;
        if high >= 50.0 * low { Scale::logarithmic(low, high) } else { Scale::linear(low, high) }
    }

    /// Sets it in `scenario`. A value that is refused leaves the scenario as it was.
    pub fn set(self, scenario: &mut Scenario, value: impl Into<Value>) -> Result<(), InputError> {
        let value = value.into();
        let refuse = |rule: &str| self.error(&self.show(value), rule);
        let before = self.get(scenario);
        if !self.allows(value) || self.store(scenario, value).is_none() {
            return Err(refuse(&self.rule()));
        }
        if let Some(rule) = self.conflict(&scenario.cluster) {
            self.store(scenario, before);
            return Err(refuse(&rule));
        }
        if value != before {
            self.unmark(scenario);
        }
        // A shortest period of one step follows the step.
        if self == Self::StepTime
            && before != Value::Unset
            && Self::MinCheckpoint.get(scenario) == before
        {
            _ = Self::MinCheckpoint.set(scenario, value);
        }
        Ok(())
    }

    /// Sets several inputs in `scenario`, or says why one is refused. The scenario may then hold the others.
    pub fn set_all(scenario: &mut Scenario, values: &[(Self, Value)]) -> Result<(), InputError> {
        Self::set_each(scenario, values).into_iter().next().map_or(Ok(()), Err)
    }

    /// Sets several inputs in `scenario`, in an order in which no value conflicts with what another
    /// is about to replace, and returns why any was refused. The others are set all the same.
    /// Of two values for one input, the later holds.
    pub(crate) fn set_each(scenario: &mut Scenario, values: &[(Self, Value)]) -> Vec<InputError> {
        let mut ordered: Vec<(Self, Value)> = Vec::new();
        for &(input, value) in values {
            ordered.retain(|&(earlier, _)| earlier != input);
            ordered.push((input, value));
        }
        // The cluster shrinks before it grows, so that only its final size meets the limit on GPUs.
        ordered.sort_by_key(|&(input, value)| {
            let grows = input.section() == Section::Cluster
                && value.number() > input.get(scenario).number();
            (input.is_dependent(), grows)
        });
        let mut refused = Vec::new();
        for (input, value) in ordered {
            refused.extend(input.set(scenario, value).err().map(|error| (input, value, error)));
        }
        // The old value of a dependent input may have stood in the way, and is gone now.
        refused.retain(|&(input, value, _)| input.set(scenario, value).is_err());
        refused.into_iter().map(|(.., error)| error).collect()
    }

    /// Whether `value` is within the input's own limits.
    pub fn allows(self, value: Value) -> bool {
        let Spec { quantity, limits: (low, high), word, has_best, .. } = *self.spec();
        match (value, quantity) {
            (Value::Choice(option), Quantity::Choice(options)) => options.contains(&option),
            (Value::Choice(_), _) | (_, Quantity::Choice(_)) => false,
            (Value::Range(range), _) => {
                self.is_continuous() && range.ends().iter().all(|end| (low..=high).contains(end))
            }
            (Value::Unset, _) => word.is_some(),
            (Value::Best, _) => has_best,
            (Value::Never, _) => matches!(quantity, Quantity::Mtbf | Quantity::JobMtbf),
            (Value::Number(number), _) => {
                (low..=high).contains(&number)
                    && (quantity != Quantity::Count || libm::floor(number) == number)
            }
        }
    }

    /// The input's own limits, as the end of a message.
    pub(super) fn rule(self) -> String {
        let Spec { quantity, limits: (low, high), word, has_best, .. } = *self.spec();
        let range = format!("from {} to {}", self.show(low), self.show(high));
        let allowed = match quantity {
            Quantity::Choice(options) => {
                options.iter().map(|option| option.word).collect::<Vec<_>>().join(" or ")
            }
            Quantity::Count => format!("a whole number {range}"),
            Quantity::Mtbf => format!("a time {range}, a rate such as 50000 FIT, or never"),
            Quantity::JobMtbf => format!("a time {range}, a rate such as 2 a week, or never"),
            Quantity::Time(_) => format!("a time {range}"),
            Quantity::Number(_) | Quantity::Share => format!("a number {range}"),
        };
        let words = [has_best.then_some("auto"), word].into_iter().flatten();
        words.fold(format!("it must be {allowed}"), |rule, word| format!("{rule}, or {word}"))
    }

    pub(crate) fn error(self, text: &str, rule: &str) -> InputError {
        InputError::new(self.spec().label, self.spec().key, text, rule)
    }
}
