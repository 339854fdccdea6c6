//! What a link and its validation know about an input.

use crate::choice::Spelling;
use crate::units::TimeUnit;

/// What an input measures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    /// A whole number.
    Count,
    /// A real number, with the unit that follows it.
    Number(&'static str),
    /// A fraction. The form shows it as a percentage, and a link as a plain fraction.
    Share,
    /// A time. A bare number in a link is in this unit.
    Time(TimeUnit),
    /// One unit's time between failures, or never. It can also be typed as a rate.
    Mtbf,
    /// The whole job's time between failures, or never. It can also be typed as people say it: `2 a week`.
    JobMtbf,
    /// One of these options.
    Choice(&'static [Spelling]),
}

/// An input's names and limits. Times are in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    /// Its name in a link. Never changed.
    pub key: &'static str,
    /// Its name on the page.
    pub label: &'static str,
    /// What it measures.
    pub quantity: Quantity,
    /// The least and the greatest number allowed.
    pub limits: (f64, f64),
    /// The range that sliders and maps cover.
    pub usual: (f64, f64),
    /// The word for [`Value::Unset`](super::Value::Unset), if it may be left so.
    pub word: Option<&'static str>,
    /// Whether it takes [`Value::Best`](super::Value::Best).
    pub has_best: bool,
    /// Whether links and reports state it even at its default, so that they can be read without the manual.
    pub is_main: bool,
}
