//! Failure rates, and the many units in which they are quoted.

use alloc::string::String;
use core::iter::Sum;
use core::ops::{Add, Mul};

use super::number::{self, DecimalMark};
use super::{QuantityError, Time, TimeUnit};

const YEAR: Time = TimeUnit::Year.times(1.0);

/// How often something happens (λ): the inverse of the mean time between its occurrences.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Rate(f64);

impl Rate {
    /// The rate of something that never happens.
    pub const ZERO: Self = Self(0.0);

    /// Once in each `interval`, on average.
    pub fn every(interval: Time) -> Self {
        Self(1.0 / interval.seconds())
    }

    /// The mean time between occurrences.
    pub fn interval(self) -> Time {
        Time::from_seconds(1.0 / self.0)
    }

    /// The chance of no occurrence within `time`: e^(−λt).
    pub fn survival(self, time: Time) -> f64 {
        libm::exp(-(self * time))
    }
}

impl Add for Rate {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sum for Rate {
    fn sum<I: Iterator<Item = Self>>(rates: I) -> Self {
        rates.fold(Self::ZERO, Add::add)
    }
}

impl Mul<f64> for Rate {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor)
    }
}

/// The expected number of occurrences within a time.
impl Mul<Time> for Rate {
    type Output = f64;
    fn mul(self, time: Time) -> f64 {
        self.0 * time.seconds()
    }
}

/// A way to quote how reliable a unit is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RateUnit {
    /// Mean time between failures, in a unit of time.
    Mtbf(TimeUnit),
    /// Failures in 10⁹ hours.
    Fit,
    /// Failures in this much time in service.
    Per(Time),
    /// Annualised failure rate as failures a year, in percent. It can pass 100%.
    Afr,
    /// Annualised failure rate as the chance of failing within a year, in percent.
    AnnualChance,
}

impl RateUnit {
    /// The MTBF that `value` in this unit stands for.
    ///
    /// ```
    /// # use sparewise_core::units::RateUnit;
    /// assert_eq!(RateUnit::Fit.mtbf(50_000.0).hours(), 20_000.0);
    /// ```
    pub fn mtbf(self, value: f64) -> Time {
        match self {
            Self::Mtbf(unit) => unit.times(value),
            Self::Fit => Time::from_hours(1e9 / value),
            Self::Per(exposure) => exposure / value,
            Self::Afr => YEAR * (100.0 / value),
            Self::AnnualChance => YEAR / -libm::log1p(-value / 100.0),
        }
    }

    /// An MTBF, quoted in this unit.
    pub fn quote(self, mtbf: Time) -> f64 {
        match self {
            Self::Mtbf(unit) => unit.count(mtbf),
            Self::AnnualChance => -100.0 * libm::expm1(-(YEAR / mtbf)),
            Self::Fit | Self::Per(_) | Self::Afr => self.mtbf(1.0) / mtbf,
        }
    }

    /// Reads a time, `50000 FIT`, `43.8% AFR`, `6.5 per 1000 node-days` or `never` as an MTBF.
    /// A bare number is in this unit.
    pub fn parse(self, text: &str, mark: DecimalMark) -> Result<Time, QuantityError> {
        if ["never", "∞"].iter().any(|word| text.trim().eq_ignore_ascii_case(word)) {
            return Ok(Time::NEVER);
        }
        let (value, rest) = number::split(text, mark)?;
        let words: String = rest.to_ascii_lowercase().split_whitespace().collect();
        let unit = match words.as_str() {
            "" => self,
            "%" if self == Self::AnnualChance => self,
            "fit" | "fits" => Self::Fit,
            "%" | "%afr" | "%ayear" | "%peryear" | "%/year" | "%/yr" => Self::Afr,
            "%chance" | "%chanceayear" => Self::AnnualChance,
            _ => match words.strip_prefix("failures").unwrap_or(&words) {
                per if per.starts_with("per") => Self::Per(exposure(&per[3..], mark)?),
                per if per.starts_with('/') => Self::Per(exposure(&per[1..], mark)?),
                _ => return TimeUnit::Hour.parse(text, mark),
            },
        };
        if unit == Self::AnnualChance && value >= 100.0 {
            return Err(QuantityError::Certain);
        }
        Ok(unit.mtbf(value))
    }
}

/// Reads what follows "per": `1000node-days`, `hour` or `millionhours`.
fn exposure(text: &str, mark: DecimalMark) -> Result<Time, QuantityError> {
    let (count, rest) = match text.strip_prefix("million") {
        Some(rest) => (1e6, rest),
        None => number::split(text, mark).unwrap_or((1.0, text)),
    };
    let units = ["node", "server", "tray", "rack", "unit"];
    let word = units.iter().find_map(|unit| rest.strip_prefix(unit)).unwrap_or(rest);
    TimeUnit::named(word.trim_start_matches('-'))
        .map(|unit| unit.times(count))
        .filter(|&time| time > Time::ZERO && time < Time::NEVER)
        .ok_or_else(|| QuantityError::UnknownUnit(text.into()))
}
