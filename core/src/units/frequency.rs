//! How often something happens, as people say it.

use alloc::{string::String, vec::Vec};

use super::number::{self, DecimalMark};
use super::{QuantityError, Time, TimeUnit};

/// Words that only say what is being counted.
const COUNTED: [&str; 9] = [
    "about",
    "times",
    "time",
    "x",
    "failures",
    "failure",
    "interruptions",
    "interruption",
    "crashes",
];

/// The mean time between occurrences in `2 a week`, `twice a day`, `every 3 days`, `419 in 54 days`
/// or `weekly`. `None` if the text is not such a phrase.
pub fn interval(text: &str) -> Option<Result<Time, QuantityError>> {
    let lower = text.to_lowercase().replace('/', " per ").replace(['~', '×'], " ");
    let mut words: Vec<&str> = Vec::new();
    for word in lower.split_whitespace().filter(|word| !COUNTED.contains(word)) {
        match word {
            "once" | "one" => words.push("1"),
            "twice" | "two" => words.push("2"),
            "three" => words.push("3"),
            "hourly" => words.extend(["per", "hour"]),
            "daily" => words.extend(["per", "day"]),
            "weekly" => words.extend(["per", "week"]),
            "monthly" => words.extend(["per", "month"]),
            other => words.push(other),
        }
    }
    let joint =
        words.iter().position(|word| ["a", "an", "per", "every", "each", "in"].contains(word))?;
    Some(span(&words[joint + 1..].join(" ")).and_then(|span| match &words[..joint] {
        [] => Ok(span),
        count => Ok(span / number::parse(count.join(" ").trim_end_matches('x'))?),
    }))
}

/// `week`, or `3 days`.
fn span(text: &str) -> Result<Time, QuantityError> {
    match TimeUnit::named(text) {
        Some(unit) => Ok(unit.times(1.0)),
        None if number::parse(text).is_ok() => Err(QuantityError::MissingUnit),
        None if text.starts_with(char::is_alphabetic) => {
            Err(QuantityError::UnknownUnit(String::from(text)))
        }
        None => TimeUnit::Hour.parse(text, DecimalMark::Point),
    }
}
