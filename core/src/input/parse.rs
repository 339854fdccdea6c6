//! Text as an input's value. One parser reads the form and links.

use alloc::{format, string::String};

use super::{Input, Quantity, Value};
use crate::error::InputError;
use crate::units::format::round;
use crate::units::number::{self, DecimalMark};
use crate::units::{QuantityError, RateUnit, TimeUnit, frequency, ranges};

impl Input {
    /// Reads a value from a link. A bare time is in the input's own unit; a bare share is a fraction.
    pub fn parse(self, text: &str) -> Result<Value, InputError> {
        self.read(text, None)
    }

    /// Reads `text`, which was typed over the value `shown` if it comes from the form.
    pub(super) fn read(self, text: &str, shown: Option<Value>) -> Result<Value, InputError> {
        let refuse = |rule: String| self.error(text, &rule);
        let cause = match self.read_unchecked(text.trim(), shown) {
            Ok(value) if self.allows(value) => return Ok(value),
            Ok(_) => return Err(refuse(self.rule())),
            Err(cause) => cause,
        };
        if let Some(ends) = ranges::ends(text, |end| self.read_unchecked(end, shown).ok()) {
            return self.range_of(ends).map_err(refuse);
        }
        Err(refuse(match cause {
            _ if self.is_continuous() && looks_like_a_range(text) => {
                let (low, high) = self.spec().usual;
                format!(
                    "write a range as two values, such as {}",
                    self.show(self.between(low, high))
                )
            }
            QuantityError::Empty | QuantityError::NotANumber => self.rule(),
            cause => format!("{cause}; {}", self.rule()),
        }))
    }

    /// The range between two `ends`, or the rule that it breaks.
    fn range_of(self, ends: [Value; 2]) -> Result<Value, String> {
        match ends {
            _ if !self.is_continuous() => Err(format!("it takes no range; {}", self.rule())),
            [Value::Number(one), Value::Number(other)]
                if ends.iter().all(|&end| self.allows(end)) =>
            {
                Ok(self.between(one, other))
            }
            _ => {
                let (low, high) = self.spec().limits;
                let limits = format!("from {} to {}", self.show(low), self.show(high));
                Err(format!("both ends of a range must lie {limits}"))
            }
        }
    }

    fn read_unchecked(self, text: &str, shown: Option<Value>) -> Result<Value, QuantityError> {
        let spec = self.spec();
        if spec.word.is_some_and(|word| word.eq_ignore_ascii_case(text)) {
            return Ok(Value::Unset);
        }
        if spec.has_best && text.eq_ignore_ascii_case("auto") {
            return Ok(Value::Best);
        }
        let mtbf = || RateUnit::Mtbf(TimeUnit::Hour).parse(text, DecimalMark::Point);
        Ok(match spec.quantity {
            Quantity::Choice(options) => {
                let option = options.iter().find(|option| option.word.eq_ignore_ascii_case(text));
                Value::Choice(*option.ok_or(QuantityError::NotANumber)?)
            }
            Quantity::Count => number::parse(text)?.into(),
            Quantity::Number(unit) => {
                number::parse(text.trim_start_matches('$').trim_end_matches(unit.trim()))?.into()
            }
            Quantity::Share => match text.strip_suffix('%').or(shown.map(|_| text)) {
                Some(percent) => round(number::parse(percent)? / 100.0, 14).into(),
                None => number::parse(text)?.into(),
            },
            Quantity::Time(own) => {
                let bare = shown.and_then(|shown| self.unit_of(shown));
                bare.unwrap_or(own).parse(text, DecimalMark::Point)?.into()
            }
            Quantity::Mtbf => mtbf()?.into(),
            Quantity::JobMtbf => frequency::interval(text).unwrap_or_else(mtbf)?.into(),
        })
    }
}

fn looks_like_a_range(text: &str) -> bool {
    text.contains('±')
        || ranges::ends(text, |end| end.contains(|c: char| c.is_ascii_digit()).then_some(()))
            .is_some()
}
