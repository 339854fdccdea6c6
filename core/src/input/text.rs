//! An input's value as text, in the form and in a link. One parser reads both.

use alloc::format;
use alloc::string::{String, ToString};

use super::{Input, InputError, Kind, UNSET};
use crate::units::number::{self, DecimalMark};
use crate::units::{QuantityError, RateUnit, Time, TimeUnit, format};

/// The significant digits that a field shows.
const DIGITS: i32 = 4;

impl Input {
    /// Reads a value from a link. A bare time is in the input's own unit; a bare share is a fraction.
    pub fn parse(self, text: &str) -> Result<f64, InputError> {
        self.read(text, None)
    }

    /// Reads a value typed into a field that showed `shown`. A bare number takes the unit it had.
    pub fn parse_typed(self, text: &str, shown: f64) -> Result<f64, InputError> {
        self.read(text, Some(shown))
    }

    fn read(self, text: &str, shown: Option<f64>) -> Result<f64, InputError> {
        let spec = self.spec();
        let trimmed = text.trim();
        if spec.word.is_some_and(|word| word.eq_ignore_ascii_case(trimmed)) {
            return Ok(UNSET);
        }
        let value = match spec.kind {
            Kind::Choice(options) => options
                .iter()
                .position(|(word, _)| word.eq_ignore_ascii_case(trimmed))
                .map(|index| index as f64)
                .ok_or(QuantityError::NotANumber),
            Kind::Count => number::parse(trimmed),
            Kind::Number(unit) => {
                number::parse(trimmed.trim_start_matches('$').trim_end_matches(unit.trim()))
            }
            Kind::Share => match trimmed.strip_suffix('%').or(shown.map(|_| trimmed)) {
                Some(percent) => {
                    number::parse(percent).map(|percent| format::round(percent / 100.0, 14))
                }
                None => number::parse(trimmed),
            },
            Kind::Time(own) => {
                let bare = shown.and_then(|shown| self.unit_shown(shown)).unwrap_or(own);
                bare.parse(trimmed, DecimalMark::Point).map(Time::seconds)
            }
            Kind::Mtbf => {
                RateUnit::Mtbf(TimeUnit::Hour).parse(trimmed, DecimalMark::Point).map(Time::seconds)
            }
        };
        match value {
            Ok(value) if value >= 0.0 && self.check(value).is_ok() => Ok(value),
            Ok(_) | Err(QuantityError::Empty | QuantityError::NotANumber) => {
                Err(self.error(text, &self.rule()))
            }
            Err(cause) => Err(self.error(text, &format!("{cause}; {}", self.rule()))),
        }
    }

    pub(crate) fn error(self, text: &str, rule: &str) -> InputError {
        InputError::new(self.spec().label, self.spec().key, text, rule)
    }

    /// The unit in which a field shows this value, if it is a time: its own, unless that is awkward.
    pub fn unit_shown(self, value: f64) -> Option<TimeUnit> {
        let time = Time::from_seconds(value);
        match self.spec().kind {
            Kind::Mtbf => Some(TimeUnit::Hour),
            Kind::Time(own) if value <= 0.0 || (1.0..600.0).contains(&own.count(time)) => Some(own),
            Kind::Time(_) => Some(TimeUnit::natural(time)),
            _ => None,
        }
    }

    /// The value as people read it, such as `20,000 h`.
    pub fn show(self, value: f64) -> String {
        if let Some(word) = self.word_for(value) {
            return word.into();
        }
        match (self.spec().kind, self.unit_shown(value)) {
            (_, Some(unit)) => unit.show(Time::from_seconds(value), DIGITS),
            (Kind::Choice(options), _) => {
                options.get(value as usize).map_or("", |&(_, label)| label).into()
            }
            (Kind::Share, _) => format::significant(value * 100.0, DIGITS + 1) + "%",
            (Kind::Number(unit), _) => format::significant(value, DIGITS) + unit,
            _ => format::whole(value),
        }
    }

    /// The value as a link holds it: short, and read back to the same bits.
    pub fn write(self, value: f64) -> String {
        if let Some(word) = self.word_for(value) {
            return word.into();
        }
        match (self.spec().kind, self.unit_shown(value)) {
            (_, Some(shown)) => {
                let time = Time::from_seconds(value);
                let exact = |unit: TimeUnit| {
                    let counts = [format::round(unit.count(time), 12), unit.count(time)];
                    let count = counts.into_iter().find(|&count| unit.times(count) == time)?;
                    Some(format!("{count}{}", unit.symbol()))
                };
                let seconds = format!("{value}s");
                exact(shown).filter(|text| text.len() <= seconds.len() + 4).unwrap_or(seconds)
            }
            (Kind::Choice(options), _) => {
                options.get(value as usize).map_or("", |&(word, _)| word).into()
            }
            _ => value.to_string(),
        }
    }

    fn word_for(self, value: f64) -> Option<&'static str> {
        match value {
            UNSET => self.spec().word,
            f64::INFINITY => Some("never"),
            _ => None,
        }
    }
}
