//! An input and a range of its values: one axis of a map or a sweep.

use alloc::{format, vec::Vec};

use crate::error::InputError;
use crate::input::{Input, Value};
use crate::math::Scale;

/// A continuous input over a finite, rising range of allowed values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    input: Input,
    scale: Scale,
}

impl Axis {
    /// `input` over the range of its slider.
    pub fn usual(input: Input) -> Self {
        Self { input, scale: input.usual_scale() }
    }

    /// `input` between two values. The scale is logarithmic if it spans a factor of five.
    pub fn new(input: Input, from: Value, to: Value) -> Result<Self, InputError> {
        let refuse = || {
            let range = format!("{} to {}", input.show(from), input.show(to));
            input.error(&range, "a range must rise from one finite value to another")
        };
        let end = |value: Value| match value {
            Value::Number(number) if input.allows(value) => Ok(number),
            _ => Err(refuse()),
        };
        let low = end(from)?;
        let high = end(to)?;
        let scale = if high >= 5.0 * low {
            Scale::logarithmic(low, high)
        } else {
            Scale::linear(low, high)
        };
        if scale.ends() != (low, high) {
            return Err(refuse());
        }
        Ok(if (low, high) == input.spec().usual {
            Self::usual(input)
        } else {
            Self { input, scale }
        })
    }

    /// Reads `mttr` or `mttr,1h,96h`, the value of the link key `key`.
    pub(super) fn parse(key: &str, text: &str) -> Result<Self, InputError> {
        let rule = "write a continuous input and its range, as in mttr,1h,96h";
        let refuse = || InputError::new("Axis", key, text, rule);
        let parts: Vec<&str> = text.split(',').collect();
        let input =
            Input::with_key(parts[0]).filter(|input| input.is_continuous()).ok_or_else(refuse)?;
        let axis = match parts[1..] {
            [] => Ok(Self::usual(input)),
            [low, high] => {
                input.parse(low).and_then(|low| Self::new(input, low, input.parse(high)?))
            }
            _ => return Err(refuse()),
        };
        axis.map_err(|cause| InputError::other(key, format!("In the axis ({key}): {cause}")))
    }
}

impl Axis {
    /// The input that varies.
    pub fn input(self) -> Input {
        self.input
    }

    /// Its range.
    pub fn scale(self) -> Scale {
        self.scale
    }

    /// Whether `value` lies within its range.
    pub fn contains(self, value: f64) -> bool {
        let (low, high) = self.scale.ends();
        (low..=high).contains(&value)
    }
}
