//! An input's value with its type taken off, for code that treats all inputs alike.

use core::num::NonZeroU32;

use crate::choice::{Choice, Spelling};
use crate::math::Range;
use crate::scenario::Period;
use crate::units::{Mtbf, Time};

/// The value of any input.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// A count, a share, a plain number, or a time in seconds.
    Number(f64),
    /// A number that is not known, but for its range.
    Range(Range),
    /// The MTBF of something that never fails.
    Never,
    /// Left at the input's word, such as `auto` or `none`.
    Unset,
    /// A period that is left to the search, `auto`.
    Best,
    /// One option of a choice.
    Choice(Spelling),
}

impl Value {
    /// The number, or the centre of the range, if it is either.
    pub fn number(self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number),
            Self::Range(range) => Some(range.centre()),
            Self::Never | Self::Unset | Self::Best | Self::Choice(_) => None,
        }
    }
}

/// The type of a scenario's field.
pub trait FieldType: Sized {
    /// The field as a value.
    fn to_value(self) -> Value;

    /// The field that holds `value`, if one of this type can.
    fn from_value(value: Value) -> Option<Self>;
}

impl<T: FieldType> From<T> for Value {
    fn from(field: T) -> Self {
        field.to_value()
    }
}

impl FieldType for f64 {
    fn to_value(self) -> Value {
        if self == Self::INFINITY { Value::Never } else { Value::Number(self) }
    }

    fn from_value(value: Value) -> Option<Self> {
        value.number()
    }
}

impl FieldType for u32 {
    fn to_value(self) -> Value {
        Value::Number(self.into())
    }

    fn from_value(value: Value) -> Option<Self> {
        value.number().map(|count| count as Self)
    }
}

/// A count for which links write none as 0.
impl FieldType for Option<NonZeroU32> {
    fn to_value(self) -> Value {
        self.map_or(0, NonZeroU32::get).into()
    }

    fn from_value(value: Value) -> Option<Self> {
        u32::from_value(value).map(NonZeroU32::new)
    }
}

impl FieldType for Time {
    fn to_value(self) -> Value {
        self.seconds().into()
    }

    fn from_value(value: Value) -> Option<Self> {
        value.number().map(Self::from_seconds)
    }
}

impl FieldType for Mtbf {
    fn to_value(self) -> Value {
        self.time().into()
    }

    fn from_value(value: Value) -> Option<Self> {
        match value {
            Value::Never => Some(Self::Never),
            given => Time::from_value(given).map(Self::Every),
        }
    }
}

impl FieldType for Period {
    fn to_value(self) -> Value {
        match self {
            Self::Fixed(period) => period.into(),
            Self::Best => Value::Best,
        }
    }

    fn from_value(value: Value) -> Option<Self> {
        match value {
            Value::Best => Some(Self::Best),
            given => Time::from_value(given).map(Self::Fixed),
        }
    }
}

impl<T: FieldType> FieldType for Option<T> {
    fn to_value(self) -> Value {
        self.map_or(Value::Unset, T::to_value)
    }

    fn from_value(value: Value) -> Option<Self> {
        match value {
            Value::Unset => Some(None),
            given => T::from_value(given).map(Some),
        }
    }
}

impl<T: Choice> FieldType for T {
    fn to_value(self) -> Value {
        Value::Choice(self.spelling())
    }

    fn from_value(value: Value) -> Option<Self> {
        if let Value::Choice(spelling) = value { T::with_word(spelling.word) } else { None }
    }
}
