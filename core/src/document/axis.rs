//! An input and a range of its values: one axis of a map or a sweep.

use alloc::{format, string::String, vec::Vec};

use crate::input::{Input, InputError};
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
        Self { input, scale: input.slider() }
    }

    /// `input` from `low` to `high`. The scale is logarithmic if it spans a factor of five.
    pub fn new(input: Input, low: f64, high: f64) -> Result<Self, InputError> {
        let finite =
            |value: f64| input.check(value).is_ok() && (0.0..f64::INFINITY).contains(&value);
        let scale = if high >= 5.0 * low {
            Scale::logarithmic(low, high)
        } else {
            Scale::linear(low, high)
        };
        if !finite(low) || !finite(high) || scale.ends() != (low, high) {
            let range = format!("{} to {}", input.show(low), input.show(high));
            return Err(input.error(&range, "a range must rise from one finite value to another"));
        }
        Ok(if (low, high) == input.spec().usual {
            Self::usual(input)
        } else {
            Self { input, scale }
        })
    }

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

    /// Reads `mttr` or `mttr,1h,96h`, the value of the link key `key`.
    pub(super) fn parse(key: &str, text: &str) -> Result<Self, InputError> {
        let refuse = || {
            InputError::new(
                "Axis",
                key,
                text,
                "write a continuous input and its range, as in mttr,1h,96h",
            )
        };
        let parts: Vec<&str> = text.split(',').collect();
        let input = Input::with_key(parts[0]).filter(|input| input.is_axis()).ok_or_else(refuse)?;
        let axis = match parts[1..] {
            [] => Ok(Self::usual(input)),
            [low, high] => {
                input.parse(low).and_then(|low| Self::new(input, low, input.parse(high)?))
            }
            _ => return Err(refuse()),
        };
        axis.map_err(|cause| InputError::other(key, format!("In the axis ({key}): {cause}")))
    }

    pub(super) fn write(self) -> String {
        let (low, high) = self.scale.ends();
        format!("{},{},{}", self.input.spec().key, self.input.write(low), self.input.write(high))
    }
}
