//! Times, rates and numbers: their types, how people type them, and how they are shown.

pub mod format;
pub mod frequency;
mod mtbf;
pub mod number;
pub mod ranges;
mod rate;
mod time;

use alloc::string::String;
use core::fmt;

pub use mtbf::{Mtbf, in_hours};
pub use rate::{Rate, RateUnit};
pub use time::{Time, TimeUnit};

/// Why a piece of text is not a quantity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum QuantityError {
    /// There is no text.
    Empty,
    /// The text does not start with a finite number.
    NotANumber,
    /// The number is followed by a word that is not a unit of this quantity.
    UnknownUnit(String),
    /// A part of a compound time, such as the 30 of `1h30`, has no unit.
    MissingUnit,
    /// A chance of failing is 100% or more.
    Certain,
}

impl fmt::Display for QuantityError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("a value is needed"),
            Self::NotANumber => f.write_str("it must be a finite number"),
            Self::UnknownUnit(unit) => write!(f, "{} is not a unit of it", format::quoted(unit)),
            Self::MissingUnit => f.write_str("each part needs a unit, as in 1h30min"),
            Self::Certain => f.write_str("a chance of failing must be below 100%"),
        }
    }
}

impl core::error::Error for QuantityError {}
