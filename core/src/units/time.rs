//! Lengths of time.

use alloc::{format, string::String};
use core::fmt;
use core::iter::Sum;
use core::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

use super::number::{self, DecimalMark};
use super::{QuantityError, format};

/// A length of time. It is infinite for something that never happens.
///
/// ```
/// # use sparewise_core::Time;
/// assert_eq!(Time::from_hours(1.5).seconds(), 5400.0);
/// assert_eq!(Time::from_seconds(360.0).to_string(), "6 min");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Time(f64);

/// A unit of time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeUnit {
    /// A thousandth of a second.
    Millisecond,
    /// The unit in which times are stored.
    Second,
    /// 60 seconds.
    Minute,
    /// 60 minutes.
    Hour,
    /// 24 hours.
    Day,
    /// 7 days.
    Week,
    /// A twelfth of a year.
    Month,
    /// 8,766 hours.
    Year,
}

/// Each unit's length in seconds and its spellings, the symbol first; in the order of the enum.
const UNITS: [(TimeUnit, f64, &str); 8] = [
    (TimeUnit::Millisecond, 1e-3, "ms msec msecs millisecond milliseconds"),
    (TimeUnit::Second, 1.0, "s sec secs second seconds"),
    (TimeUnit::Minute, 60.0, "min m mins minute minutes"),
    (TimeUnit::Hour, 3600.0, "h hr hrs hour hours"),
    (TimeUnit::Day, 86_400.0, "d day days"),
    (TimeUnit::Week, 604_800.0, "wk w wks week weeks"),
    (TimeUnit::Month, 2_629_800.0, "mo month months"),
    (TimeUnit::Year, 31_557_600.0, "yr y yrs year years"),
];

impl TimeUnit {
    /// The unit that `word` spells, in any letter case.
    pub fn named(word: &str) -> Option<Self> {
        let spells = |names: &str| names.split(' ').any(|name| name.eq_ignore_ascii_case(word));
        UNITS.iter().find(|(.., names)| spells(names)).map(|&(unit, ..)| unit)
    }

    /// The short spelling, such as `min`.
    pub fn symbol(self) -> &'static str {
        UNITS[self as usize].2.split(' ').next().unwrap_or_default()
    }

    /// `count` of this unit.
    pub const fn times(self, count: f64) -> Time {
        match self {
            // 0.001 is not exact, and 50 ms must equal 0.05 s.
            Self::Millisecond => Time(count / 1e3),
            _ => Time(count * UNITS[self as usize].1),
        }
    }

    /// How many of this unit `time` holds.
    pub fn count(self, time: Time) -> f64 {
        match self {
            Self::Millisecond => time.0 * 1e3,
            _ => time.0 / UNITS[self as usize].1,
        }
    }

    /// The unit in which `time` is easiest to read.
    pub fn natural(time: Time) -> Self {
        match time.0 {
            0.0 | 1.0..120.0 => Self::Second,
            ..1.0 => Self::Millisecond,
            ..7200.0 => Self::Minute,
            ..=345_600.0 => Self::Hour,
            ..31_557_600.0 => Self::Day,
            _ => Self::Year,
        }
    }
}

impl Time {
    /// No time.
    pub const ZERO: Self = Self(0.0);
    /// The wait for something that never happens.
    pub const NEVER: Self = Self(f64::INFINITY);

    /// A time of `seconds`.
    pub const fn from_seconds(seconds: f64) -> Self {
        Self(seconds)
    }

    /// A time of `hours`.
    pub const fn from_hours(hours: f64) -> Self {
        TimeUnit::Hour.times(hours)
    }

    /// The length in seconds.
    pub const fn seconds(self) -> f64 {
        self.0
    }

    /// The length in hours.
    pub fn hours(self) -> f64 {
        TimeUnit::Hour.count(self)
    }

    /// The nearest time that has so many significant `digits` in the unit in which it is shown.
    #[must_use]
    pub(crate) fn rounded(self, digits: i32) -> Self {
        let unit = TimeUnit::natural(self);
        unit.times(format::round(unit.count(self), digits))
    }

    /// Its length, whichever way it points.
    #[must_use]
    pub(crate) fn abs(self) -> Self {
        Self(self.0.abs())
    }

    /// The shorter of two times.
    #[must_use]
    pub fn min(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    /// The longer of two times.
    #[must_use]
    pub fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }
}

impl TimeUnit {
    /// Reads `90s`, `6 min`, `1h30m` or `20k h`. A bare number is in this unit.
    pub fn parse(self, text: &str, mark: DecimalMark) -> Result<Time, QuantityError> {
        let (mut count, mut rest) = number::split(text, mark)?;
        match rest {
            "" => return Ok(self.times(count)),
            // A million, minutes or months?
            "M" => return Err(QuantityError::UnknownUnit(rest.into())),
            _ => {}
        }
        let sign = if text.trim_start().starts_with(['-', '−']) { -1.0 } else { 1.0 };
        let mut total = Time::ZERO;
        loop {
            let (word, after) =
                rest.split_at(rest.find(|c: char| c.is_ascii_digit()).unwrap_or(rest.len()));
            let unit = match word.trim() {
                "" => return Err(QuantityError::MissingUnit),
                word => Self::named(word).ok_or_else(|| QuantityError::UnknownUnit(word.into()))?,
            };
            total += unit.times(count.abs());
            if after.is_empty() {
                return if total < Time::NEVER {
                    Ok(total * sign + Time::ZERO)
                } else {
                    Err(QuantityError::NotANumber)
                };
            }
            (count, rest) = number::split(after, mark)?;
        }
    }

    /// `time` in this unit, to `digits` significant digits.
    pub fn show(self, time: Time, digits: i32) -> String {
        format!("{} {}", format::significant(self.count(time), digits), self.symbol())
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::NEVER {
            f.write_str("never")
        } else {
            f.write_str(&TimeUnit::natural(*self).show(*self, 3))
        }
    }
}

impl Add for Time {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Time {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Sum for Time {
    fn sum<I: Iterator<Item = Self>>(times: I) -> Self {
        times.fold(Self::ZERO, Add::add)
    }
}

impl AddAssign for Time {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl SubAssign for Time {
    fn sub_assign(&mut self, other: Self) {
        self.0 -= other.0;
    }
}

impl Mul<f64> for Time {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor)
    }
}

impl Div<f64> for Time {
    type Output = Self;
    fn div(self, divisor: f64) -> Self {
        Self(self.0 / divisor)
    }
}

impl Div for Time {
    type Output = f64;
    fn div(self, other: Self) -> f64 {
        self.0 / other.0
    }
}
