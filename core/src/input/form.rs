//! What the page's form, maps and reports ask of the table.

use alloc::string::String;

use super::{Input, Part, Quantity, Section, Value};
use crate::error::InputError;
use crate::scenario::Scenario;
use crate::units::format::round;
use crate::units::{frequency, ranges};

impl Part {
    /// Its sections, in the order of the form.
    pub fn sections(self) -> impl Iterator<Item = Section> {
        Section::ALL.iter().copied().filter(move |section| section.part() == self)
    }

    /// Its inputs, in the order of the form.
    pub fn inputs(self) -> impl Iterator<Item = Input> {
        self.sections().flat_map(Section::inputs)
    }
}

impl Section {
    /// Its inputs, in the order of the form.
    pub fn inputs(self) -> impl Iterator<Item = Input> {
        Input::ALL.iter().copied().filter(move |input| input.section() == self)
    }
}

impl Input {
    /// Whether it does anything in `scenario`.
    pub fn applies(self, scenario: &Scenario) -> bool {
        (self.usage().applies)(scenario)
    }

    /// Whether `scenario` has it at anything but its default.
    pub fn is_changed(self, scenario: &Scenario) -> bool {
        self.get(scenario) != self.default_value()
    }

    /// Its value in `scenario`, as people read it.
    pub fn shown(self, scenario: &Scenario) -> String {
        self.show(self.get(scenario))
    }

    /// Reads what was typed into a field that showed `shown`. A bare number takes the unit that
    /// the field had, and an empty field means the input's word.
    pub fn parse_typed(self, text: &str, shown: Value) -> Result<Value, InputError> {
        if matches!(self, Self::TrayMtbf | Self::RackMtbf | Self::SoftMtbf)
            && (frequency::is_of_a_job(text)
                || ranges::ends(text, |end| frequency::is_of_a_job(end).then_some(())).is_some())
        {
            let rule = "that reads as the whole job's rate, and this field is for one unit. \
                        Give it in “Describe your cluster”, or write a time here";
            return Err(InputError::new(self.spec().label, self.spec().key, text, rule));
        }
        let blank = [Value::Never, Value::Unset, Value::Best].into_iter().find(|&word| {
            // A main MTBF is never dropped by clearing its box.
            self.allows(word) && (word != Value::Never || self.default_value() == word)
        });
        blank.filter(|_| text.trim().is_empty()).map_or_else(|| self.read(text, Some(shown)), Ok)
    }

    /// The value that `auto` stands for, if it takes that word.
    pub fn auto(self) -> Option<Value> {
        self.parse("auto").ok()
    }

    /// The nearest allowed number that has `digits` significant digits in the unit shown.
    pub fn tidy(self, number: f64, digits: i32) -> f64 {
        let spec = self.spec();
        if number == f64::INFINITY && self.allows(Value::Never) {
            return number;
        }
        let tidy = match self.unit_shown(number) {
            Some(unit) => unit.times(round(number / unit.times(1.0).seconds(), digits)).seconds(),
            None if spec.quantity == Quantity::Count => libm::round(round(number, digits.max(3))),
            None => round(number, digits),
        };
        tidy.clamp(spec.limits.0, spec.limits.1)
    }

    /// This input, with the allowed value nearest to `value` that has `digits` significant digits.
    pub fn near(self, value: impl Into<Value>, digits: i32) -> (Self, Value) {
        let near = match value.into() {
            Value::Number(number) => self.tidy(number, digits).into(),
            Value::Range(range) => self.near_ends(range.ends(), digits),
            other => other,
        };
        (self, near)
    }

    /// The allowed range nearest to these `ends`, with `digits` significant digits.
    pub fn near_ends(self, ends: [f64; 2], digits: i32) -> Value {
        let [one, other] = ends.map(|end| self.tidy(end.min(self.spec().limits.1), digits));
        self.between(one, other)
    }

    /// What `value` becomes when it is moved to `number`. A range moves as a whole, and stays one.
    pub fn moved(self, value: Value, number: f64) -> Value {
        let Value::Range(range) = value else { return number.into() };
        let ends = range.ends_around(number);
        let (least, most) = self.spec().limits;
        // A uniform range stops at a limit with its whole width.
        let past = if range.is_uniform() {
            (least - ends[0]).max(0.0) + (most - ends[1]).min(0.0)
        } else {
            0.0
        };
        self.near_ends(ends.map(|end| end + past), 3)
    }
}
