//! An input's value as text: for people, and for links.

use alloc::format;
use alloc::string::{String, ToString};

use super::{Input, Quantity, Value};
use crate::units::format::{fixed, round, significant, span, whole};
use crate::units::{Time, TimeUnit};

/// The significant digits that a field shows.
const DIGITS: i32 = 4;

impl Input {
    /// The unit in which a field shows this number, if it is a time: its own, unless that is awkward.
    pub fn unit_shown(self, number: f64) -> Option<TimeUnit> {
        let time = Time::from_seconds(number);
        match self.spec().quantity {
            Quantity::Mtbf | Quantity::JobMtbf => Some(TimeUnit::Hour),
            Quantity::Time(own) if number <= 0.0 || (1.0..600.0).contains(&own.count(time)) => {
                Some(own)
            }
            Quantity::Time(_) => Some(TimeUnit::natural(time)),
            _ => None,
        }
    }

    /// The unit in which a field shows `value`. A range has its upper end's, or days if both ends are whole days.
    pub(super) fn unit_of(self, value: Value) -> Option<TimeUnit> {
        let Value::Range(range) = value else { return self.unit_shown(value.number()?) };
        let is_in_days = |&end: &f64| end > 0.0 && end % TimeUnit::Day.times(1.0).seconds() == 0.0;
        match self.spec().quantity {
            Quantity::Time(_) if range.ends().iter().all(is_in_days) => Some(TimeUnit::Day),
            _ => self.unit_shown(range.ends()[1]),
        }
    }

    /// The value as people read it, such as `20,000 h`.
    pub fn show(self, value: impl Into<Value>) -> String {
        match value.into() {
            Value::Number(number) => self.show_number(number),
            Value::Range(range) => {
                let [low, high] = range.ends().map(|end| match self.unit_of(Value::Range(range)) {
                    Some(unit) if end >= unit.times(1.0).seconds() => {
                        unit.show(Time::from_seconds(end), DIGITS)
                    }
                    _ => self.show_number(end),
                });
                span(&low, &high)
            }
            Value::Choice(option) => option.label.into(),
            word @ (Value::Never | Value::Unset | Value::Best) => self.write(word),
        }
    }

    /// The value as a link holds it: short, and read back to the same bits.
    pub fn write(self, value: Value) -> String {
        match value {
            Value::Number(number) => match self.unit_shown(number) {
                Some(unit) => write_time(Time::from_seconds(number), unit),
                None => number.to_string(),
            },
            Value::Range(range) => range.ends().map(|end| self.write(end.into())).join(".."),
            Value::Choice(option) => option.word.into(),
            Value::Never => "never".into(),
            Value::Best => "auto".into(),
            Value::Unset => self.spec().word.unwrap_or_default().into(),
        }
    }

    fn show_number(self, number: f64) -> String {
        let is_in_cents = number < 1000.0 && libm::round(number * 100.0) / 100.0 == number;
        match (self.spec().quantity, self.unit_shown(number)) {
            (_, Some(unit)) => unit.show(Time::from_seconds(number), DIGITS),
            (Quantity::Share, _) => significant(number * 100.0, DIGITS + 1) + "%",
            _ if self == Self::Price && is_in_cents => fixed(number, 2),
            (Quantity::Number(unit), _) => significant(number, DIGITS) + unit,
            _ => whole(number),
        }
    }
}

/// `time` in `unit` if that is exact and about as short, or else in seconds.
fn write_time(time: Time, unit: TimeUnit) -> String {
    let seconds = format!("{}s", time.seconds());
    [round(unit.count(time), 12), unit.count(time)]
        .into_iter()
        .find(|&count| unit.times(count) == time)
        .map(|count| format!("{count}{}", unit.symbol()))
        .filter(|text| text.len() <= seconds.len() + 4)
        .unwrap_or(seconds)
}
