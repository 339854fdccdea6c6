//! The one table that describes every input, and the parser and printer that read it.
//!
//! The form, the link, validation, map axes and levers all work from [`Input::spec`].

mod error;
mod table;
mod text;

use alloc::{string::String, vec::Vec};

pub use error::InputError;
pub use table::{Input, Section};

use crate::math::Scale;
use crate::units::{TimeUnit, format};

/// What an input's value means. Every value is stored as one `f64`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A whole number.
    Count,
    /// A real number, with the unit that follows it.
    Number(&'static str),
    /// A fraction. The form shows it as a percentage, and a link as a plain fraction.
    Share,
    /// Seconds. A bare number in a link is in this unit.
    Time(TimeUnit),
    /// Seconds between failures, possibly infinite. It can also be typed as a rate.
    Mtbf,
    /// An index into these options, each a word for the link and a label for the form.
    Choice(&'static [(&'static str, &'static str)]),
}

impl Section {
    /// Whether the closed forms read this section's inputs.
    pub fn feeds_plan(self) -> bool {
        self <= Self::Model
    }
}

/// The stored value of an input that is left at its word, such as `auto`.
pub const UNSET: f64 = -1.0;

/// Everything that is known about one input.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    /// Its name in a link. Never renamed.
    pub key: &'static str,
    /// Its name on the page.
    pub label: &'static str,
    /// What its value means.
    pub kind: Kind,
    /// The value that a version 1 link means by leaving it out. Never changed.
    pub default: f64,
    /// The least and the greatest value allowed.
    pub limits: (f64, f64),
    /// The range that sliders and maps cover.
    pub usual: (f64, f64),
    /// A word that is allowed in place of a value, and stored as [`UNSET`].
    pub word: Option<&'static str>,
    /// Its symbol in the source paper, or nothing.
    pub symbol: &'static str,
    /// A one-line explanation.
    pub help: &'static str,
    /// Where the form shows it.
    pub section: Section,
}

impl Input {
    /// The input that a link calls `key`.
    pub fn with_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|input| input.spec().key == key)
    }

    /// The inputs of `section`, in the order of the form.
    pub fn in_section(section: Section) -> Vec<Self> {
        Self::ALL.iter().copied().filter(|input| input.spec().section == section).collect()
    }

    /// Whether the input can be an axis of a map or a sweep.
    pub fn is_axis(self) -> bool {
        let spec = self.spec();
        spec.section.feeds_plan() && !matches!(spec.kind, Kind::Count | Kind::Choice(_))
    }

    /// The scale of its slider: logarithmic when the usual range is wide.
    pub fn slider(self) -> Scale {
        let (low, high) = self.spec().usual;
        if high >= 50.0 * low { Scale::logarithmic(low, high) } else { Scale::linear(low, high) }
    }

    /// The nearest allowed value that has `digits` significant digits in the unit shown.
    pub fn tidy(self, value: f64, digits: i32) -> f64 {
        let spec = self.spec();
        let tidy = match self.unit_shown(value) {
            Some(unit) => {
                unit.times(format::round(value / unit.times(1.0).seconds(), digits)).seconds()
            }
            None if spec.kind == Kind::Count => libm::round(format::round(value, digits.max(3))),
            None => format::round(value, digits),
        };
        if self.check(value).is_ok() && !value.is_finite() {
            value
        } else {
            tidy.clamp(spec.limits.0, spec.limits.1)
        }
    }

    /// Checks `value` against the input's limits, and gives the rule that it breaks.
    pub(crate) fn check(self, value: f64) -> Result<(), String> {
        let Spec { kind, limits: (low, high), word, .. } = *self.spec();
        let special =
            value == UNSET && word.is_some() || value == f64::INFINITY && kind == Kind::Mtbf;
        let whole = !matches!(kind, Kind::Count | Kind::Choice(_)) || libm::floor(value) == value;
        if special || whole && (low..=high).contains(&value) { Ok(()) } else { Err(self.rule()) }
    }

    fn rule(self) -> String {
        let Spec { kind, limits: (low, high), word, .. } = *self.spec();
        let (low, high) = (self.show(low), self.show(high));
        let rule = match kind {
            Kind::Choice(options) => {
                let words: Vec<&str> = options.iter().map(|&(word, _)| word).collect();
                alloc::format!("it must be {}", words.join(" or "))
            }
            Kind::Count => alloc::format!("it must be a whole number from {low} to {high}"),
            Kind::Mtbf => alloc::format!(
                "it must be a time from {low} to {high}, a rate such as 50000 FIT, or never"
            ),
            Kind::Time(_) => alloc::format!("it must be a time from {low} to {high}"),
            Kind::Number(_) | Kind::Share => {
                alloc::format!("it must be a number from {low} to {high}")
            }
        };
        word.map_or_else(|| rule.clone(), |word| alloc::format!("{rule}, or {word}"))
    }
}
